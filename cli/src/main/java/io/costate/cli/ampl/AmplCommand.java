package io.costate.cli.ampl;

import io.costate.cli.console.Failures;
import io.costate.cli.console.IterationLog;
import io.costate.cli.console.Summary;
import io.costate.cli.console.Version;
import io.costate.cli.flags.PluginSupply;
import io.costate.reports.Result;
import io.costate.reports.command.OutputFile;
import io.costate.spi.Costate;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** {@code costate STUB -AMPL}: solves STUB.nl, checks the result, and answers in STUB.sol. */
public final class AmplCommand {
    public static final String VARIABLE = "costate_options";

    /** IPOPT's scale, on which 5 is the default. */
    private static final int LOG_LEVEL = 5;

    private static final int HIGHEST_LEVEL = 12;

    private final PrintWriter out;
    private final PrintWriter err;
    private final AmplOptions options = new AmplOptions();

    public AmplCommand(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** Returns the exit code. The options of the command line replace those of the environment. */
    public int run(Supplier<Costate> onPaths, Map<String, String> environment, String... arguments) {
        try (PluginSupply plugins = new PluginSupply(onPaths, err)) {
            plugins.addFolders(options::pluginFolders);
            try {
                AmplCall call = new AmplCall(arguments);
                if (call.has("-v")) {
                    out.println(version());
                    return 0;
                }
                options.read(VARIABLE, environment.getOrDefault(VARIABLE, ""));
                options.read("command line", call.options());
                if (call.has("-=")) {
                    AmplOptions.list(plugins.get(), out);
                    return 0;
                }
                return answer(call, plugins.get());
            } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError e) {
                out.flush();
                return Failures.report(e, plugins::faultBehind, err);
            }
        }
    }

    /** The tools take any exit code but 0 for a crash, and then do not read the answer. */
    private int answer(AmplCall call, Costate costate) throws IOException {
        options.requireKnown(costate);
        boolean writes = options.wantsSolution() || call.has("-AMPL") || call.has("-s");
        int printLevel = options.printLevel(LOG_LEVEL, HIGHEST_LEVEL);
        Optional<Integer> objective = options.objectiveNumber();
        Path model = call.file(".nl");
        Problem problem = costate.read(
                model, objective.map(n -> Map.of("objno", n.doubleValue())).orElse(Map.of()));
        if (!writes) {
            Status status = solve(costate, problem, printLevel).assessment().status();
            return status == Status.OPTIMAL ? 0 : Failures.OTHER_OUTCOME;
        }
        SolFile format = new SolFile(NlHeading.of(model), objective.orElse(1));
        OutputFile file = OutputFile.at(
                call.file(".sol"),
                Stream.concat(Stream.of(model), problem.files().stream()).toList());
        Result result = solve(costate, problem, printLevel);
        file.write(text -> format.write(version(), result, text));
        return 0;
    }

    private Result solve(Costate costate, Problem problem, int printLevel) {
        SolverBuilder builder = options.applyTo(costate.solver(problem));
        IterationLog log = new IterationLog(out);
        if (printLevel >= LOG_LEVEL) {
            builder.onIteration(log);
        }
        Result result = Result.of(builder.solve());
        log.finish();
        if (printLevel > 0) {
            new Summary(out).print(result, 1);
        }
        return result;
    }

    private static String version() {
        return new Version().getVersion()[0];
    }
}
