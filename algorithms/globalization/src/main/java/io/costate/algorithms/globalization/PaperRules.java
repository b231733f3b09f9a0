package io.costate.algorithms.globalization;

/** Coleman and Liao's own rules. The radius never grows. */
final class PaperRules implements TrustRules {
    /** Algorithm lambda needs |H| radius/|g| steps, which is boundless at a saddle. After so many, the shift doubles. */
    private static final double MOST_EQUAL_STEPS = 1e4;

    @Override
    public double overshoot() {
        return 1.05;
    }

    /** Algorithm lambda: from |g|/radius, in steps of half that. */
    @Override
    public double nextShift(double failed, double last, double gradientOverRadius) {
        if (failed == 0) {
            return gradientOverRadius;
        }
        return failed < MOST_EQUAL_STEPS * gradientOverRadius / 2 ? failed + gradientOverRadius / 2 : 2 * failed;
    }

    @Override
    public double afterWholeStep(double radius, double norm, double agreement) {
        return agreement >= POOR_AGREEMENT ? radius : SHRINK * radius;
    }

    @Override
    public double afterBacktracking(double radius, double norm, double fraction, boolean feasible) {
        return fraction * norm;
    }
}
