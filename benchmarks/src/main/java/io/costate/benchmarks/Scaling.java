package io.costate.benchmarks;

import io.costate.benchmarks.CostateRun.Mode;
import java.io.PrintStream;

/** How Costate's time and memory grow with the number of stages, on van der Pol. */
final class Scaling implements Benchmark {
    private static final int LONGEST = 1_000_000;

    @Override
    public boolean run(PrintStream out) {
        try {
            timeStages(out);
            out.println();
            solveLongest(out);
            return true;
        } catch (BenchmarkException e) {
            out.println("FAILED scaling: " + e.getMessage());
            return false;
        }
    }

    private static void timeStages(PrintStream out) {
        out.printf("%8s %12s %5s %10s %16s %7s%n", "N", "objective", "iter", "warm ms", "ns/stage/iter", "growth");
        double first = Double.NaN;
        for (int intervals = 1000; intervals < LONGEST; intervals *= 10) {
            Figures figures = CostateRun.measure(Case.vanDerPol(intervals, Double.NaN), Mode.WARM);
            double nanoseconds = 1e9 * figures.seconds() / figures.iterations() / intervals;
            first = Double.isNaN(first) ? nanoseconds : first;
            out.printf(
                    "%8d %12.10g %5d %10.2f %16.1f %6.2fx%n",
                    intervals,
                    figures.objective(),
                    figures.iterations(),
                    1e3 * figures.seconds(),
                    nanoseconds,
                    nanoseconds / first);
        }
    }

    private static void solveLongest(PrintStream out) {
        Figures figures = CostateRun.measure(Case.vanDerPol(LONGEST, Double.NaN), Mode.FIRST_SOLVE, "-Xmx2g");
        out.printf(
                "N = %d with -Xmx2g: objective %.10g after %d iterations; set-up %.1f s, first solve %.1f s;"
                        + " the solver and its solution hold %.0f MB%n",
                LONGEST,
                figures.objective(),
                figures.iterations(),
                figures.number("setup"),
                figures.number("first"),
                figures.number("heap") / (1 << 20));
    }
}
