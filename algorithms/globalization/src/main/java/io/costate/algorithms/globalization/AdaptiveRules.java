package io.costate.algorithms.globalization;

/** The radius grows while the model holds at its edge, and the shift is found by factors from the last one. */
final class AdaptiveRules implements TrustRules {
    private static final double GOOD_AGREEMENT = 0.5;
    private static final double GROWTH = 3;
    private static final double SHIFT_FACTOR = 4;

    /** A step shorter than this share of the radius says nothing about the radius. */
    private static final double NEAR_EDGE = 0.25;

    @Override
    public double overshoot() {
        return 1.25;
    }

    @Override
    public double nextShift(double failed, double last, double gradientOverRadius) {
        if (failed > 0) {
            return SHIFT_FACTOR * failed;
        }
        return last > 0 ? last / SHIFT_FACTOR : gradientOverRadius / SHIFT_FACTOR;
    }

    @Override
    public double afterWholeStep(double radius, double norm, double agreement) {
        if (agreement < POOR_AGREEMENT) {
            return norm > NEAR_EDGE * radius ? SHRINK * radius : radius;
        }
        return agreement > GOOD_AGREEMENT ? Math.max(radius, GROWTH * norm) : radius;
    }

    /** Away from feasibility the normal part may be to blame, and no radius shortens that. */
    @Override
    public double afterBacktracking(double radius, double norm, double fraction, boolean feasible) {
        return feasible ? fraction * norm : afterWholeStep(radius, norm, 0);
    }
}
