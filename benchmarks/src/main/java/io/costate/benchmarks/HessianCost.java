package io.costate.benchmarks;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.Solution;
import io.costate.spi.Solver;
import io.costate.spi.Status;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The finding of Coleman and Liao's Table 4: on problem 6, an iteration takes time linear in n by the stagewise
 * recursion, and cubic in n with an explicit matrix. Each solver's n doubles until it is slow, so that the leading term
 * shows on any machine.
 */
final class HessianCost implements Benchmark {
    private static final String ALGORITHM = "stagewise-newton";
    private static final String GLOBALIZATION = "trust-region";
    private static final int SMALLEST = 25;
    private static final int LARGEST = 51_200;
    private static final int ITERATIONS = 2;
    private static final int FITTED_SIZES = 3;
    private static final double WARM_UP_SECONDS = 2;
    private static final double TIMED_SECONDS = 0.7;
    private static final double SLOW_ITERATION_SECONDS = 2;

    /** The least time of an iteration with so many controls. */
    record Timing(int controls, double seconds) {}

    @Override
    public boolean run(PrintStream out) {
        Costate costate = Costate.load();
        out.printf("## An iteration of %s with %s on coleman-liao-6%n%n", ALGORITHM, GLOBALIZATION);
        MarkdownTable table = new MarkdownTable();
        boolean right = true;
        for (String linearSolver : List.of("riccati", "null-space")) {
            Map<String, String> row = new LinkedHashMap<>(Map.of("linear solver", linearSolver));
            List<String> missing = Reproduction.missing(
                    costate,
                    Map.of(
                            PluginKind.ALGORITHM,
                            ALGORITHM,
                            PluginKind.GLOBALIZATION,
                            GLOBALIZATION,
                            PluginKind.LINEAR_SOLVER,
                            linearSolver));
            try {
                if (missing.isEmpty()) {
                    describe(timings(costate, linearSolver), row);
                } else {
                    row.put("exponent", "not installed: " + String.join(", ", missing));
                }
            } catch (InputException | BenchmarkException e) {
                row.put("exponent", "FAILED: " + e.getMessage());
                right = false;
            }
            table.add(row);
        }
        table.print(out);
        out.printf("%nTimes are in ms. The exponent is fitted to the %d largest sizes of its row.%n", FITTED_SIZES);
        return right;
    }

    private static void describe(List<Timing> timings, Map<String, String> row) {
        row.put("exponent", String.format("%.2f", exponent(timings)));
        timings.forEach(timing -> row.put("n = " + timing.controls(), String.format("%.3f", 1e3 * timing.seconds())));
    }

    /** Returns the slope of log time against log n, by least squares on the largest sizes. */
    static double exponent(List<Timing> timings) {
        SimpleRegression line = new SimpleRegression();
        timings.subList(timings.size() - FITTED_SIZES, timings.size())
                .forEach(timing -> line.addData(Math.log(timing.controls()), Math.log(timing.seconds())));
        return line.getSlope();
    }

    private static List<Timing> timings(Costate costate, String linearSolver) {
        time(costate, linearSolver, 2 * SMALLEST, WARM_UP_SECONDS);
        List<Timing> timings = new ArrayList<>();
        for (int controls = SMALLEST; controls <= LARGEST; controls *= 2) {
            Timing timing = time(costate, linearSolver, controls, TIMED_SECONDS);
            timings.add(timing);
            if (timing.seconds() > SLOW_ITERATION_SECONDS && timings.size() >= FITTED_SIZES) {
                break;
            }
        }
        return timings;
    }

    /** Repeats the first iterations for some time. The clock runs from the first iterate to the last. */
    private static Timing time(Costate costate, String linearSolver, int controls, double seconds) {
        long[] clock = new long[ITERATIONS + 1];
        Solver solver = costate.solver(costate.problem("coleman-liao-6", Map.of("n", (double) controls)))
                .algorithm(ALGORITHM)
                .globalization(GLOBALIZATION)
                .linearSolver(linearSolver)
                .threads(1)
                .maxIterations(ITERATIONS)
                .onIteration(iterate -> clock[iterate.number()] = System.nanoTime())
                .prepare();
        double least = Double.POSITIVE_INFINITY;
        long start = System.nanoTime();
        do {
            Solution solution = solver.solve();
            if (solution.status() != Status.ITERATION_LIMIT) {
                throw new BenchmarkException(
                        "n = " + controls + " ended " + solution.status().id() + ": " + solution.message());
            }
            least = Math.min(least, 1e-9 * (clock[ITERATIONS] - clock[0]) / ITERATIONS);
        } while (System.nanoTime() - start < 1e9 * seconds);
        return new Timing(controls, least);
    }
}
