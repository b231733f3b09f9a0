package io.costate.algorithms.globalization;

/** Backtracking on the merit function. */
final class ArmijoStrategy extends Backtracking {
    private final ArmijoAcceptance acceptance;

    ArmijoStrategy(double share, double tolerance) {
        super(tolerance);
        acceptance = new ArmijoAcceptance(share);
    }

    @Override
    Acceptance acceptance() {
        return acceptance;
    }
}
