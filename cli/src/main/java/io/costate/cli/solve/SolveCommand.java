package io.costate.cli.solve;

import io.costate.cli.console.Failures;
import io.costate.cli.console.Findings;
import io.costate.cli.console.IterationLog;
import io.costate.cli.console.Summary;
import io.costate.cli.flags.Arguments;
import io.costate.cli.flags.MeshFlags;
import io.costate.cli.flags.ModelFlags;
import io.costate.cli.flags.SolverFlags;
import io.costate.reports.Result;
import io.costate.reports.ResultJson;
import io.costate.reports.StoredResult;
import io.costate.reports.TrajectoryCsv;
import io.costate.reports.command.OutputFile;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.Solution;
import io.costate.spi.Solver;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.Trajectory;
import io.costate.spi.problem.Problem;
import io.costate.verification.Finding;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code costate solve}: reads a model, solves it, checks the result, and reports it. */
@Command(name = "solve", description = "Solve a model, and check the result independently.", abbreviateSynopsis = true)
public final class SolveCommand implements Callable<Integer> {
    private final Supplier<Costate> plugins;
    private final PrintWriter out;
    private final PrintWriter err;

    @Mixin
    private ModelFlags model = new ModelFlags();

    @Mixin
    private SolverFlags solverFlags = new SolverFlags();

    @Mixin
    private MeshFlags meshFlags = new MeshFlags();

    @Option(names = "--start", paramLabel = "RESULT.json", description = "Start from a stored result, on any mesh.")
    private @Nullable Path startFile;

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Write the trajectory, one row a node; or the variables and constraints.")
    private @Nullable Path csv;

    @Option(names = "--report", paramLabel = "FILE.html", description = "Run every check, and write a page with plots.")
    private @Nullable Path reportFile;

    @Option(names = "--sensitivity", description = "Give the derivative of the objective in each parameter.")
    private boolean sensitivity;

    @Option(names = "--json", description = "Print the result as JSON; the log goes to standard error.")
    private boolean json;

    @Option(
            names = "--repeat",
            paramLabel = "K",
            description = "Solve K times; report the median time of the later half.")
    private Integer repeat = 1;

    @Option(names = "--quiet", description = "Leave out the iteration log and, with --json, the summary.")
    private boolean quiet;

    private record Timed(Solution solution, Duration time) {}

    public SolveCommand(Supplier<Costate> plugins, PrintWriter out, PrintWriter err) {
        this.plugins = plugins;
        this.out = out;
        this.err = err;
    }

    @Override
    public Integer call() throws IOException {
        if (repeat < 1) {
            throw new InputException("--repeat is " + repeat + ", but must be at least 1");
        }
        Arguments.requireDistinct(csv, reportFile);
        Costate costate = plugins.get();
        long start = System.nanoTime();
        Problem problem = model.load(costate);
        Trajectory from =
                startFile == null ? null : StoredResult.read(startFile).trajectory(problem);
        Duration reading = Duration.ofNanos(System.nanoTime() - start);
        List<Path> inputs = model.inputs(problem, startFile);
        OutputFile table = csv == null ? null : OutputFile.at(csv, inputs);
        SolveReport report = reportFile == null ? null : new SolveReport(reportFile, inputs);

        PrintWriter console = json ? err : out;
        IterationLog log = new IterationLog(console);
        Timed solved = solve(runner(costate, problem, from, log, report), log, report);
        Solution solution = solved.solution();
        Result result = Result.of(solution).withTimes(reading.plus(solution.setupTime()), solved.time());

        if (sensitivity) {
            result = Sensitivities.addedTo(result, () -> solverFlags.again(solution, costate));
        }

        if (!(json && quiet)) {
            new Summary(console).print(result, repeat);
        }
        if (json) {
            ResultJson.write(result, out);
        }
        if (table != null) {
            table.write(file -> TrajectoryCsv.write(problem, solution.trajectory(), file));
        }
        boolean isOptimal = result.assessment().status() == Status.OPTIMAL;
        if (report != null) {
            List<Finding> findings = report.write(result, costate, solverFlags);
            List<Finding> failed = Findings.failed(findings);
            // Even a quiet run must say why it exits with 1.
            Findings.print(json && quiet ? failed : findings, console);
            isOptimal &= failed.isEmpty();
        }
        return isOptimal ? 0 : Failures.OTHER_OUTCOME;
    }

    /** Returns what solves once: a prepared solver if the mesh is fixed, and else a whole refinement. */
    private Supplier<Solution> runner(
            Costate costate,
            Problem problem,
            @Nullable Trajectory from,
            IterationLog log,
            @Nullable SolveReport report) {
        SolverBuilder builder =
                meshFlags.applyTo(solverFlags.applyTo(costate.solver(problem)), solverFlags.fixesMesh());
        if (report != null) {
            builder.onIteration(report);
        }
        if (!quiet) {
            builder.onIteration(log).onMesh(log::beginMesh);
        }
        if (!solverFlags.fixesMesh() && !problem.horizon().discrete()) {
            return () -> from == null ? builder.solve() : builder.solve(from);
        }
        Solver solver = builder.prepare();
        log.begin(solver.components());
        return () -> from == null ? solver.solve() : solver.solve(from);
    }

    /** Returns the last solution. The solver goes out of reach after it, so that the check can have its memory. */
    private Timed solve(Supplier<Solution> run, IterationLog log, @Nullable SolveReport report) {
        Solution solution = run.get();
        LongStream.Builder nanoseconds = LongStream.builder();
        Duration recording = report == null ? Duration.ZERO : report.finish();
        nanoseconds.add(
                solution.solveTime().minus(log.finish()).minus(recording).toNanos());
        for (int i = 1; i < repeat; i++) {
            solution = run.get();
            nanoseconds.add(solution.solveTime().toNanos());
        }
        return new Timed(
                solution, Duration.ofNanos(medianOfLaterHalf(nanoseconds.build().toArray())));
    }

    /** The earlier half warms up the JVM. */
    public static long medianOfLaterHalf(long[] values) {
        long[] later = LongStream.of(values).skip(values.length / 2).sorted().toArray();
        return (later[(later.length - 1) / 2] + later[later.length / 2]) / 2;
    }
}
