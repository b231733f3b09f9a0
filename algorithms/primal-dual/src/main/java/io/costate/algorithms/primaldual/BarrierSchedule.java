package io.costate.algorithms.primaldual;

import io.costate.spi.plugin.Context;
import io.costate.spi.program.Optimality;
import io.costate.spi.program.Program;
import io.costate.spi.program.StageLayout;

/**
 * The barrier parameter mu of (5.3). It stays while the barrier problem is unsolved, so that a globalization has one cost
 * to reduce, and then falls to mu^1.5, within limits (the monotone rule of Fiacco and McCormick).
 */
final class BarrierSchedule {
    private static final double SOLVED = 10;
    private static final double SLOWEST_FALL = 0.2;

    /** A greater fall leaves the iterate so far off the new path that a state constraint's junctions creep node by node. */
    private static final double FASTEST_FALL = 0.02;

    private static final double LEAST_TAU = 0.99;
    private static final double REFERENCE_STAGES = 100;

    private final double first;
    private final double tolerance;

    /** Each stage's cost shrinks with the step, and the barrier must shrink with it to keep its weight. */
    private final double meshScale;

    private double mu;

    BarrierSchedule(Program program, Context context) {
        first = context.option(PrimalDual.INITIAL_BARRIER);
        tolerance = context.tolerance();
        meshScale = Math.min(
                1, REFERENCE_STAGES / program.layout().map(StageLayout::stages).orElse(1));
    }

    void reset() {
        mu = first * meshScale;
    }

    double mu() {
        return mu;
    }

    double firstMultiplier() {
        return meshScale;
    }

    /** Returns the fraction of the way to a bound that a step may go. */
    double tau() {
        return Math.max(LEAST_TAU, 1 - Math.max(mu / meshScale, 1e-12));
    }

    /** Lowers mu while the iterate solves the barrier problem, or once if no step can improve on it. */
    void update(Iterate iterate, Optimality optimality, boolean stuck) {
        // On the central path the gap is mu for each bound, and must end within the tolerance.
        double least = tolerance * Math.min(0.1, 0.5 * optimality.gapUnit() / iterate.boundCount());
        double residual = Math.max(optimality.stationarity(), optimality.feasibility());
        boolean forced = stuck;
        while (mu > least && (forced || isSolved(residual, iterate.offCenter(mu)))) {
            double factor = Math.max(FASTEST_FALL, Math.min(SLOWEST_FALL, Math.sqrt(mu / meshScale)));
            mu = Math.max(factor * mu, 0.9 * least);
            forced = false;
        }
    }

    private boolean isSolved(double residual, double offCenter) {
        return residual <= Math.max(SOLVED * mu, tolerance) && offCenter <= SOLVED * mu;
    }
}
