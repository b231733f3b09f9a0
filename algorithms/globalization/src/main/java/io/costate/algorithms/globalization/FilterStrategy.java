package io.costate.algorithms.globalization;

import io.costate.spi.method.LocalModel;

/** Backtracking under a filter. */
final class FilterStrategy extends Backtracking {
    private final FilterAcceptance acceptance;

    FilterStrategy(int corrections, double tolerance) {
        super(tolerance);
        acceptance = new FilterAcceptance(corrections);
    }

    @Override
    Acceptance acceptance() {
        return acceptance;
    }

    /** The filter keeps its pairs, and gains that of the iterate which could not be left, so that no cycle can form. */
    @Override
    boolean resumes(LocalModel restored, boolean feasible) {
        forgetShifts();
        acceptance.barIterate();
        if (feasible) {
            acceptance.clear();
        }
        return acceptance.admits(restored);
    }
}
