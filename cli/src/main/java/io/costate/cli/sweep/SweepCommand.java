package io.costate.cli.sweep;

import io.costate.cli.console.Failures;
import io.costate.cli.console.ProgressBar;
import io.costate.cli.console.Version;
import io.costate.cli.flags.GivenFlags;
import io.costate.cli.flags.MeshFlags;
import io.costate.cli.flags.ModelFlags;
import io.costate.cli.flags.SolverFlags;
import io.costate.reports.command.OutputFile;
import io.costate.reports.command.SweepTable;
import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.problem.Problem;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code costate sweep}: one checked solve for each row of a table. */
@Command(
        name = "sweep",
        description = {
            "Solve a model for each row of a table of parameters.",
            "Results are written as they come. If it is interrupted, the same command resumes."
        },
        abbreviateSynopsis = true)
public final class SweepCommand implements Callable<Integer> {
    private static final Set<String> NO_PART_IN_RESULTS =
            Set.of("--over", "--out", "--overwrite", "--threads", "--json", "--quiet");
    private static final int MOST_LISTED = 10;

    private final Supplier<Costate> plugins;
    private final PrintWriter out;
    private final PrintWriter err;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Option(
            names = "--over",
            paramLabel = "FILE.csv",
            required = true,
            description = "The cases, one a row, under the names of parameters.")
    private Path over = Path.of("");

    @Option(names = "--label", paramLabel = "COLUMN", description = "Carry a column through as text; once for each.")
    private List<String> labels = new ArrayList<>();

    @Option(names = "--out", paramLabel = "FILE", description = "The results (cases-results.csv for --over cases.csv).")
    private @Nullable Path results;

    @Option(names = "--overwrite", description = "Start afresh, whatever the file of results holds.")
    private boolean overwrite;

    @Mixin
    private ModelFlags modelFlags = new ModelFlags();

    @Mixin
    private SolverFlags solverFlags = new SolverFlags();

    @Mixin
    private MeshFlags meshFlags = new MeshFlags();

    @Option(names = "--json", description = "Print the summary as JSON; the text goes to standard error.")
    private boolean json;

    @Option(names = "--quiet", description = "Leave out the progress bar.")
    private boolean quiet;

    public SweepCommand(Supplier<Costate> plugins, PrintWriter out, PrintWriter err) {
        this.plugins = plugins;
        this.out = out;
        this.err = err;
    }

    @Override
    public Integer call() throws IOException {
        int threads = solverFlags.threads();
        Costate costate = plugins.get();
        SweepModel model = new SweepModel(costate, modelFlags);
        SweepCases cases = new SweepCases(costate.table(over), labels, model);
        Path path = results != null
                ? results
                : over.resolveSibling(over.getFileName().toString().replaceFirst("\\.[^.]*$", "") + "-results.csv");
        OutputFile destination = OutputFile.at(path, modelFlags.inputs(model.base(), over));
        boolean hasFixedMesh = model.base().horizon().discrete() || solverFlags.fixesMesh();
        Function<Problem, SolverBuilder> builder = problem -> meshFlags
                .applyTo(solverFlags.applyTo(costate.solver(problem)), solverFlags.fixesMesh())
                .threads(1);
        // Flags that cannot work are refused now, and not once in each row.
        builder.apply(model.base()).maxIterations(0).solve();

        SweepTable table = cases.layout();
        try (SweepFile file = new SweepFile(path, destination, table, fingerprint(costate, model, cases))) {
            file.open(overwrite);
            int resumed = file.size();
            if (resumed > 0 || file.wasTorn()) {
                err.println(path + " already has " + resumed + " of the " + cases.rows() + " rows"
                        + (file.wasTorn() ? "; its unfinished last line is dropped" : ""));
                err.flush();
            }
            ProgressBar bar = ProgressBar.on(err, quiet);
            Supplier<SweepSolver> solvers = () -> new SweepSolver(model, cases.parameters(), builder, hasFixedMesh);
            Thread farewell = new Thread(() -> {
                bar.close();
                err.println("interrupted; " + path + " has the finished rows, and the same command resumes");
                err.flush();
            });
            Runtime.getRuntime().addShutdownHook(farewell);
            try {
                new SweepRun(cases, table, file, solvers, bar).run(threads);
            } finally {
                bar.close();
                dismiss(farewell);
            }
            return report(path, resumed, file.finish());
        }
    }

    private static void dismiss(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The JVM is already shutting down, and has run it.
        }
    }

    /** Covers all that a result depends on. The components count too, as another set may have other defaults. */
    private Fingerprint fingerprint(Costate costate, SweepModel model, SweepCases cases) {
        Fingerprint fingerprint = new Fingerprint().add(new Version().getVersion()[0]);
        Stream.of(PluginKind.values())
                .filter(kind -> kind != PluginKind.PROBLEM)
                .flatMap(kind -> costate.plugins(kind).stream())
                .forEach(plugin -> fingerprint.add(plugin.id()).add(Costate.origin(plugin)));
        GivenFlags.of(spec, NO_PART_IN_RESULTS)
                .forEach((flag, value) -> fingerprint.add(flag).add(value));
        model.addTo(fingerprint);
        cases.addTo(fingerprint);
        return fingerprint;
    }

    private int report(Path path, int resumed, List<SweepTable.Entry> rows) throws IOException {
        Map<String, Integer> statuses = new TreeMap<>();
        rows.forEach(row -> statuses.merge(row.status(), 1, Integer::sum));
        List<SweepTable.Entry> others = rows.stream()
                .filter(row -> !row.status().equals(Status.OPTIMAL.id()))
                .toList();
        PrintWriter console = json ? err : out;
        String counts = statuses.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", "));
        console.format(Locale.ROOT, "%-16s %d: %s%n%-16s %s%n", "rows", rows.size(), counts, "results", path);
        for (SweepTable.Entry row : others.subList(0, Math.min(MOST_LISTED, others.size()))) {
            console.format(Locale.ROOT, "%-16s %s: %s%n", "row " + row.number(), row.status(), row.message());
        }
        if (others.size() > MOST_LISTED) {
            console.format(Locale.ROOT, "%-16s and %d more%n", "", others.size() - MOST_LISTED);
        }
        console.flush();
        if (json) {
            SweepTable.summary(path.toString(), resumed, statuses, out);
        }
        return others.isEmpty() ? 0 : Failures.OTHER_OUTCOME;
    }
}
