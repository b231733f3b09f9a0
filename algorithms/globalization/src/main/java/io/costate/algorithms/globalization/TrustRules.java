package io.costate.algorithms.globalization;

/** The choices that {@link NocedalYuan} leaves open. */
interface TrustRules {
    /** The paper's c1: below this agreement of the model, the radius shrinks. */
    double POOR_AGREEMENT = 0.1;

    /** The paper's c2. */
    double SHRINK = 0.5;

    /** Returns the paper's gamma: the search for the shift aims at the radius over this. */
    double overshoot();

    /** Returns the shift to try after one that gave no minimum; {@code last} is that of the iteration before. */
    double nextShift(double failed, double last, double gradientOverRadius);

    /** Returns the radius after a whole step of this norm was taken. */
    double afterWholeStep(double radius, double norm, double agreement);

    /** Returns the radius after a step of this norm was cut to this fraction. */
    double afterBacktracking(double radius, double norm, double fraction, boolean feasible);
}
