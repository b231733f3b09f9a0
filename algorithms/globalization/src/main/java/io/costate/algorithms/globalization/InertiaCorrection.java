package io.costate.algorithms.globalization;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;

/** Finds a shift, small within a modest factor, at which the model has a minimum. It starts from the last one needed. */
final class InertiaCorrection {
    private static final double FIRST = 1e-4;
    private static final double LEAST = 1e-30;
    private static final double GREATEST = 1e30;
    private static final double FIRST_GROWTH = 100;
    private static final double GROWTH = 8;
    private static final double DECAY = 3;

    private double lastNeeded;
    private double shift;

    void reset() {
        lastNeeded = 0;
    }

    /** Factors the model with a shift of at least {@code floor}. */
    Verdict factor(LocalModel model, double floor) {
        shift = floor;
        Verdict verdict = model.factor(shift);
        if (verdict == Verdict.FACTORED || verdict == Verdict.NOT_FINITE) {
            return verdict;
        }
        shift = Math.max(GROWTH * floor, lastNeeded == 0 ? FIRST : Math.max(LEAST, lastNeeded / DECAY));
        while ((verdict = model.factor(shift)) != Verdict.FACTORED && shift < GREATEST) {
            shift *= lastNeeded == 0 || shift > 1e5 * lastNeeded ? FIRST_GROWTH : GROWTH;
        }
        lastNeeded = shift;
        return verdict;
    }

    /** Returns the shift of the last factorization. */
    double shift() {
        return shift;
    }
}
