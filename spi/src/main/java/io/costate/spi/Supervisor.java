package io.costate.spi;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.Outcome;
import io.costate.spi.program.Optimality;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The one place that decides when a solve ends, whatever the algorithm and the globalization. */
final class Supervisor implements Monitor, Iteration {
    /** Up to this multiple of the tolerance, a point that cannot be improved is acceptable. */
    private static final double ACCEPTABLE_FACTOR = 100;

    /** So many acceptable iterates that fail to halve the error show that it cannot. */
    private static final int PATIENCE = 15;

    private static final double RUNAWAY = 1e20;

    private final double tolerance;
    private final int maxIterations;
    private final long nanosLimit;
    private final double objectiveSign;
    private final List<Consumer<Iteration>> listeners;
    private final AtomicBoolean cancelled = new AtomicBoolean();

    private long startNanos;
    private int iterations;
    private int reported;
    private String phase = "";
    private @Nullable LocalModel current;
    private double error;
    private double bestError;
    private int withoutProgress;
    private double shift;
    private double length;
    private int trials;
    private boolean curvatureIsKnown;
    private boolean atSaddle;

    Supervisor(
            double tolerance,
            int maxIterations,
            @Nullable Duration timeLimit,
            boolean maximizes,
            List<Consumer<Iteration>> listeners) {
        this.tolerance = tolerance;
        this.maxIterations = maxIterations;
        this.nanosLimit = timeLimit == null ? Long.MAX_VALUE : TimeUnit.NANOSECONDS.convert(timeLimit);
        this.objectiveSign = maximizes ? -1 : 1;
        this.listeners = List.copyOf(listeners);
    }

    void beginSolve() {
        startNanos = System.nanoTime();
        iterations = 0;
        reported = -1;
        shift = 0;
        length = 0;
        trials = 0;
        beginSearch();
    }

    void beginSearch() {
        error = Double.POSITIVE_INFINITY;
        bestError = error;
        withoutProgress = 0;
        curvatureIsKnown = false;
        atSaddle = false;
    }

    /** Ends the solve, which uses up any request to cancel, and returns how long it took. */
    Duration endSolve() {
        cancelled.set(false);
        return Duration.ofNanos(System.nanoTime() - startNanos);
    }

    void cancel() {
        cancelled.set(true);
    }

    /** Tells whether the last search ended at a stationary point with negative curvature. */
    boolean isAtSaddle() {
        return atSaddle;
    }

    @Override
    public @Nullable Outcome review(LocalModel model) {
        report("", model);
        Optimality optimality = model.optimality();
        error = optimality.error();
        if (!Double.isFinite(error) || !Double.isFinite(optimality.objective())) {
            return new Outcome(Status.EVALUATION_ERROR, "a function or its derivative is not finite");
        }
        if (error <= tolerance) {
            return atStationaryPoint(model);
        }
        if (optimality.objective() < -RUNAWAY && optimality.feasibility() <= ACCEPTABLE_FACTOR * tolerance) {
            return new Outcome(Status.UNBOUNDED, "the objective improves without limit");
        }
        if (optimality.largestVariable() > RUNAWAY) {
            return optimality.feasibility() <= ACCEPTABLE_FACTOR * tolerance
                    ? new Outcome(Status.UNBOUNDED, "feasible iterates grow without limit")
                    : new Outcome(Status.FAILED, "the iterates diverge");
        }
        if (error < bestError / 2) {
            bestError = error;
            withoutProgress = 0;
        } else if (error <= ACCEPTABLE_FACTOR * tolerance && ++withoutProgress >= PATIENCE) {
            return stalled("the error has stopped falling");
        }
        return limitReached();
    }

    /** An unshifted step has just shown the right inertia. Otherwise one more factorization must. */
    private Outcome atStationaryPoint(LocalModel model) {
        atSaddle = !curvatureIsKnown && model.factor(ACCEPTABLE_FACTOR * tolerance) == Verdict.WRONG_INERTIA;
        return atSaddle
                ? new Outcome(Status.FAILED, "the point is stationary, but no minimum; try another guess")
                : new Outcome(Status.OPTIMAL, "");
    }

    @Override
    public @Nullable Outcome reviewAuxiliary(String name, LocalModel model) {
        report(name, model);
        return limitReached();
    }

    private void report(String name, LocalModel model) {
        phase = name;
        current = model;
        if (reported < iterations) {
            reported = iterations;
            for (int i = 0; i < listeners.size(); i++) {
                listeners.get(i).accept(this);
            }
        }
    }

    private @Nullable Outcome limitReached() {
        if (cancelled.get() || Thread.currentThread().isInterrupted()) {
            return new Outcome(Status.CANCELLED, "cancelled after " + iterations + " iterations");
        }
        if (iterations >= maxIterations) {
            return new Outcome(Status.ITERATION_LIMIT, "the limit of " + maxIterations + " iterations was reached");
        }
        if (nanosLimit != Long.MAX_VALUE && System.nanoTime() - startNanos >= nanosLimit) {
            return new Outcome(Status.TIME_LIMIT, "the time limit was reached after " + iterations + " iterations");
        }
        return null;
    }

    @Override
    public void stepTaken(double itsShift, double itsLength, int itsTrials) {
        iterations++;
        shift = itsShift;
        length = itsLength;
        trials = itsTrials;
        curvatureIsKnown = itsShift == 0 && phase.isEmpty();
    }

    @Override
    public Outcome stalled(String cause) {
        return new Outcome(
                error <= ACCEPTABLE_FACTOR * tolerance ? Status.ACCEPTABLE : Status.FAILED,
                String.format(Locale.ROOT, "%s; the optimality conditions hold to %.1e", cause, error));
    }

    @Override
    public int number() {
        return iterations;
    }

    @Override
    public String phase() {
        return phase;
    }

    @Override
    public double objective() {
        return (phase.isEmpty() ? objectiveSign : 1) * optimality().objective();
    }

    @Override
    public double feasibility() {
        return optimality().feasibility();
    }

    @Override
    public double stationarity() {
        return optimality().stationarity();
    }

    @Override
    public double complementarity() {
        return optimality().complementarity();
    }

    @Override
    public double barrier() {
        return Objects.requireNonNull(current).barrier();
    }

    @Override
    public double shift() {
        return shift;
    }

    @Override
    public double stepLength() {
        return length;
    }

    @Override
    public int trials() {
        return trials;
    }

    private Optimality optimality() {
        return Objects.requireNonNull(current).optimality();
    }
}
