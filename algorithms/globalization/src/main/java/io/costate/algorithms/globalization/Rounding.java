package io.costate.algorithms.globalization;

import io.costate.spi.method.LocalModel;

/** Near a solution the change in the cost is lost in its rounding, and must not be held against a step. */
final class Rounding {
    private static final double RELATIVE = 50 * Math.ulp(1.0);

    private Rounding() {}

    /** Returns the error to expect in a cost of this size. */
    static double of(double cost) {
        return RELATIVE * Math.abs(cost);
    }

    /** Returns the error to expect in the 1-norm of the rows' residuals. */
    static double ofInfeasibility(LocalModel model) {
        return Math.ulp(1.0)
                * model.optimality().largestVariable()
                * model.point().y().length;
    }
}
