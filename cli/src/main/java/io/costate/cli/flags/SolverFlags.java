package io.costate.cli.flags;

import io.costate.spi.Components;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.Solution;
import io.costate.spi.SolverBuilder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set up a solver. One that is left out leaves the library's default in force. */
public final class SolverFlags {
    /** About 30 years. A longer limit means the same, and could overflow a clock in nanoseconds. */
    private static final double LONGEST_SECONDS = 1e9;

    @Option(
            names = "--intervals",
            paramLabel = "N",
            description = "A fixed mesh of N equal intervals (refined; 100 in simulate).")
    private @Nullable Integer intervals;

    @Option(names = "--tolerance", paramLabel = "E", description = "Bound on the KKT residuals (1e-8).")
    private @Nullable Double tolerance;

    @Option(
            names = "--max-iterations",
            paramLabel = "K",
            description = "Most iterations of a solve in all (3000 on each mesh).")
    private @Nullable Integer maxIterations;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Most time for a solve (no limit).")
    private @Nullable Double timeLimit;

    @Option(names = "--no-scaling", description = "Solve in the model's own units, and in one attempt.")
    private boolean noScaling;

    @Option(names = "--discretizer", paramLabel = "ID", description = "The integration rule; see 'costate plugins'.")
    private @Nullable String discretizer;

    @Option(names = "--algorithm", paramLabel = "ID", description = "The method that makes the steps.")
    private @Nullable String algorithm;

    @Option(names = "--linear-solver", paramLabel = "ID", description = "The solver of the KKT systems.")
    private @Nullable String linearSolver;

    @Option(names = "--globalization", paramLabel = "ID", description = "The strategy that chooses among the steps.")
    private @Nullable String globalization;

    @Option(names = "--compiler", paramLabel = "ID", description = "What turns formulas into code.")
    private @Nullable String compiler;

    @Option(names = "--kernels", paramLabel = "ID", description = "The dense products of large stages.")
    private @Nullable String kernels;

    @Option(
            names = "--threads",
            paramLabel = "K",
            description = "Most threads (one for each core). A sweep solves so many rows at once.")
    private @Nullable Integer threads;

    @Option(names = "--option", paramLabel = "KEY=VALUE", description = "Set a component's option; once for each.")
    private List<String> options = new ArrayList<>();

    public SolverBuilder applyTo(SolverBuilder builder) {
        options().forEach(builder::option);
        return allButOptions(builder);
    }

    /**
     * Starts a solver like the one that ended in a solution, on its mesh. It names the components that were chosen, since
     * other plugins could change the defaults.
     */
    public SolverBuilder again(Solution solution, Costate plugins) {
        Components components = solution.components();
        SolverBuilder builder =
                allButOptions(plugins.solver(solution.discretization().problem()));
        options().forEach((key, value) -> {
            if (solution.accuracy().isEmpty() || !isOfRefiner(key, plugins)) {
                builder.option(key, value);
            }
        });
        components
                .discretizer()
                .ifPresent(rule -> builder.discretizer(rule.id())
                        .mesh(solution.discretization().mesh()));
        return builder.tolerance(solution.tolerance())
                .algorithm(components.algorithm().id())
                .linearSolver(components.linearSolver().id())
                .globalization(components.globalization().id());
    }

    private static boolean isOfRefiner(String key, Costate plugins) {
        return plugins.plugins(PluginKind.REFINER).stream()
                .anyMatch(refiner -> refiner.options().stream()
                        .anyMatch(option -> key.equals(option.key()) || key.equals(refiner.id() + "." + option.key())));
    }

    public int threads() {
        if (threads != null && threads < 1) {
            throw new InputException("--threads is " + threads + ", but must be at least 1");
        }
        return threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    }

    public boolean fixesMesh() {
        return intervals != null;
    }

    private SolverBuilder allButOptions(SolverBuilder builder) {
        Optional.ofNullable(intervals).ifPresent(builder::intervals);
        builder.scaling(!noScaling);
        Optional.ofNullable(tolerance).ifPresent(builder::tolerance);
        Optional.ofNullable(maxIterations).ifPresent(builder::maxIterations);
        Optional.ofNullable(timeLimit).map(SolverFlags::duration).ifPresent(builder::timeLimit);
        Optional.ofNullable(discretizer).ifPresent(builder::discretizer);
        Optional.ofNullable(algorithm).ifPresent(builder::algorithm);
        Optional.ofNullable(linearSolver).ifPresent(builder::linearSolver);
        Optional.ofNullable(globalization).ifPresent(builder::globalization);
        Optional.ofNullable(compiler).ifPresent(builder::compiler);
        Optional.ofNullable(kernels).ifPresent(builder::kernels);
        builder.threads(threads());
        return builder;
    }

    public Map<String, String> options() {
        return Arguments.assignments("--option", options);
    }

    public static Duration duration(double seconds) {
        return Duration.ofNanos((long) (Math.min(seconds, LONGEST_SECONDS) * 1e9));
    }
}
