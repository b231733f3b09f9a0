package io.costate.cli.simulate;

import io.costate.cli.console.Failures;
import io.costate.cli.console.ProgressBar;
import io.costate.cli.flags.Arguments;
import io.costate.cli.flags.GivenFlags;
import io.costate.cli.flags.ModelFlags;
import io.costate.cli.flags.SolverFlags;
import io.costate.reports.LoopCsv;
import io.costate.reports.LoopJson;
import io.costate.reports.LoopPage;
import io.costate.reports.command.OutputFile;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.problem.Problem;
import io.costate.verification.loop.LoopResult;
import io.costate.verification.loop.Simulation;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code costate simulate}: runs a model's controller against a plant, and reports what the plant did. */
@Command(
        name = "simulate",
        description = {
            "Run model predictive control in closed loop.",
            "The plant is the model itself, accurately integrated. A step is one interval of the horizon."
                    + " --max-iterations and --time-limit are the budget of each step after the first."
        },
        abbreviateSynopsis = true)
public final class SimulateCommand implements Callable<Integer> {
    private final Supplier<Costate> plugins;
    private final PrintWriter out;
    private final PrintWriter err;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(names = "--steps", paramLabel = "K", required = true, description = "The most steps to take.")
    private Integer steps = 0;

    @Mixin
    private ModelFlags model = new ModelFlags();

    @Mixin
    private PlantFlags plantFlags = new PlantFlags();

    @Mixin
    private SolverFlags solverFlags = new SolverFlags();

    @Option(names = "--real-time", description = "Take one iteration in each step after the first.")
    private boolean realTime;

    @Option(names = "--first-iterations", paramLabel = "K", description = "Most iterations of the first step (3000).")
    private @Nullable Integer firstIterations;

    @Option(names = "--first-time-limit", paramLabel = "SECONDS", description = "Most time for the first step.")
    private @Nullable Double firstSeconds;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write the run, one row a step.")
    private @Nullable Path csv;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Write a page with plots.")
    private @Nullable Path report;

    @Option(names = "--json", description = "Print the run as JSON; the summary goes to standard error.")
    private boolean json;

    @Option(names = "--quiet", description = "Leave out the progress bar and, with --json, the summary of a success.")
    private boolean quiet;

    public SimulateCommand(Supplier<Costate> plugins, PrintWriter out, PrintWriter err) {
        this.plugins = plugins;
        this.out = out;
        this.err = err;
    }

    @Override
    public Integer call() throws IOException {
        Arguments.requireDistinct(csv, report);
        Costate costate = plugins.get();
        Problem problem = model.load(costate);
        List<Path> inputs = model.inputs(problem, null);
        OutputFile table = csv == null ? null : OutputFile.at(csv, inputs);
        OutputFile page = report == null ? null : OutputFile.at(report, inputs);
        Simulation simulation = plantFlags.simulation(solverFlags.applyTo(costate.solver(problem)), costate, model);
        limit(simulation);

        ProgressBar bar = ProgressBar.on(err, quiet);
        LoopResult result = simulation.run(steps, done -> bar.show(done, steps));
        bar.close();

        Map<String, String> settings = GivenFlags.of(spec, Set.of("--csv", "--report", "--json", "--quiet"));
        if (!(json && quiet && result.isSuccess())) {
            new LoopSummary(json ? err : out).print(result);
        }
        if (json) {
            LoopJson.write(result, settings, out);
        }
        if (table != null) {
            table.write(file -> LoopCsv.write(result, file));
        }
        if (page != null) {
            page.write(file -> LoopPage.write(result, settings, file));
        }
        return result.isSuccess() ? 0 : Failures.OTHER_OUTCOME;
    }

    private void limit(Simulation simulation) {
        Optional<Integer> iterations = GivenFlags.value(spec, "--max-iterations", Integer.class);
        Optional<Double> seconds = GivenFlags.value(spec, "--time-limit", Double.class);
        if (realTime) {
            if (iterations.isPresent() || seconds.isPresent()) {
                throw new InputException(
                        "--real-time takes exactly one iteration a step, so --max-iterations and"
                                + " --time-limit do not apply; for the first step, use --first-iterations and --first-time-limit");
            }
            simulation.realTime();
        }
        iterations.ifPresent(simulation::stepIterations);
        seconds.map(SolverFlags::duration).ifPresent(simulation::stepTime);
        Optional.ofNullable(firstIterations).ifPresent(simulation::firstIterations);
        Optional.ofNullable(firstSeconds).map(SolverFlags::duration).ifPresent(simulation::firstTime);
    }
}
