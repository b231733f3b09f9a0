package io.costate.spi.linear;

import io.costate.spi.plugin.Trait;

/** An optional ability of a {@link Factorization}, for {@link Trait#STAGEWISE_SWEEP}: a Hessian made as it is needed. */
public interface StagewiseSweep extends FeedbackGains {
    /** Writes one stage's part of the system's Hessian. */
    interface Curvature {
        /** {@code slope} holds, from index 0, the gradient of the next stage's cost to go at an unchanged state. */
        void write(int stage, double[] slope);
    }

    /**
     * Factors as {@link Factorization#factor} does, from the last stage to the first, while it minimizes the cost with
     * this gradient. The system's only rows must be transitions.
     */
    Verdict factor(double[] gradient, Curvature curvature);
}
