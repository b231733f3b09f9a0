package io.costate.cli.console;

import io.costate.spi.Components;
import io.costate.spi.Iteration;
import io.costate.spi.discretize.Discretizer;
import io.costate.spi.discretize.Mesh;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;

/** Prints one line an iterate of the first solve, and keeps count of the time that this takes. */
public final class IterationLog implements Consumer<Iteration> {
    private static final int ROWS_A_HEADING = 40;

    private final PrintWriter out;
    private int rows;
    private String title = "";
    private long nanoseconds;
    private boolean finished;

    public IterationLog(PrintWriter out) {
        this.out = out;
    }

    /** The mesh is named with its first iterate, so that a solve which is refused prints nothing. */
    public void beginMesh(Discretizer discretizer, Mesh nodes) {
        title = "mesh: " + Summary.inWords(nodes) + " intervals, by " + discretizer.id();
    }

    /** Says what the linear solver found in a general program, above the first iterate. */
    public void begin(Components components) {
        components
                .structure()
                .ifPresent(structure -> title = components.linearSolver().id() + ": " + structure);
    }

    @Override
    public void accept(Iteration iteration) {
        if (finished) {
            return;
        }
        long start = System.nanoTime();
        if (!title.isEmpty()) {
            out.format("%s%s%n", rows > 0 ? System.lineSeparator() : "", title);
            title = "";
            rows = 0;
        }
        if (rows++ % ROWS_A_HEADING == 0) {
            row(
                    "iter",
                    "objective",
                    "feasibility",
                    "stationarity",
                    "complementarity",
                    "barrier",
                    "shift",
                    "step",
                    "trials",
                    "");
        }
        row(
                iteration.number(),
                String.format(Locale.ROOT, "%.9e", iteration.objective()),
                brief(iteration.feasibility()),
                brief(iteration.stationarity()),
                brief(iteration.complementarity()),
                briefUnlessZero(iteration.barrier()),
                briefUnlessZero(iteration.shift()),
                briefUnlessZero(iteration.stepLength()),
                iteration.trials() == 0 ? "-" : iteration.trials(),
                remarks(iteration));
        out.flush();
        nanoseconds += System.nanoTime() - start;
    }

    /** Ends the log, and returns the time that printing took from the solve. */
    public Duration finish() {
        finished = true;
        if (rows > 0) {
            out.println();
        }
        return Duration.ofNanos(nanoseconds);
    }

    private void row(Object... cells) {
        out.println(String.format(Locale.ROOT, "%4s  %16s  %11s  %12s  %15s  %8s  %8s  %8s  %6s  %s", cells)
                .stripTrailing());
    }

    private static String remarks(Iteration iteration) {
        StringBuilder text = new StringBuilder(iteration.phase());
        iteration
                .figures()
                .forEach((name, value) ->
                        text.append(' ').append(name).append('=').append(figure(value, 3)));
        return text.toString().strip();
    }

    /** Writes a count in full, and any other number to so many digits. */
    static String figure(double value, int digits) {
        return String.format(Locale.ROOT, value == (int) value ? "%.0f" : "%." + digits + "g", value);
    }

    private static String brief(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }

    private static String briefUnlessZero(double value) {
        return value == 0 ? "-" : brief(value);
    }
}
