package io.costate.algorithms.sqp;

import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Limits;

/**
 * Keeps a step from changing a variable by much more than its size. Before the multipliers are known the Hessian lacks
 * the constraints' curvature, and the subproblem's minimum can lie where the linearization means nothing.
 */
final class MoveLimit {
    private static final double FIRST = 0.5;
    private static final double GROWTH = 4;

    private final Limits bounds;
    private final boolean applies;
    private double limit = FIRST;

    /** A linear-quadratic problem is its own model, and needs no limit. */
    MoveLimit(Limits bounds, Context context) {
        this.bounds = bounds;
        applies = context.option(SqpAlgorithm.MOVE_LIMIT) && !context.isProvided(Trait.LINEAR_QUADRATIC);
    }

    void reset() {
        limit = FIRST;
    }

    /** Returns how much of a step may be tried. A variable between two bounds has its limits already. */
    double fractionOf(double[] step, double[] x) {
        double largest = 0;
        for (int i = 0; applies && i < x.length; i++) {
            if (Double.isInfinite(bounds.upper(i) - bounds.lower(i))) {
                largest = Math.max(largest, Math.abs(step[i]) / (1 + Math.abs(x[i])));
            }
        }
        return largest > limit ? limit / largest : 1;
    }

    /** The limit grows while steps are taken whole and add nothing to the violation. */
    void afterStep(boolean good) {
        limit = good ? GROWTH * limit : Math.max(FIRST, limit / GROWTH);
    }
}
