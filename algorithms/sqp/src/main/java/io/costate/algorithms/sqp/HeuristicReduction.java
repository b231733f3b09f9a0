package io.costate.algorithms.sqp;

/** Potential reduction with the heuristic of section 2: rho is as large as still allows full steps. */
final class HeuristicReduction implements InteriorRule {
    private static final double BETA = 0.9995;
    private static final double SHORT = 0.5;
    private static final int MOST_ITERATIONS = 150;

    private double leastRho;
    private double lastReach;

    @Override
    public int begin(int m) {
        leastRho = Math.max(m * Math.sqrt(m), 2 * m);
        lastReach = 0;
        return MOST_ITERATIONS;
    }

    /** The choice 1/gap makes the end quadratic. A hot start has a small gap long before, so it waits for a long step. */
    @Override
    public double target(Pairs pairs) {
        double gap = pairs.gap();
        return gap / (lastReach > SHORT ? Math.max(leastRho, 1 / gap) : leastRho);
    }

    @Override
    public double length(Pairs pairs, Pairs step) {
        double boundary = pairs.lengthToBoundary(step);
        lastReach = Math.min(1, boundary);
        if (lastReach <= SHORT) {
            // With rho below m the step would aim at a larger gap.
            leastRho = Math.max(leastRho / 2, 2 * pairs.count());
        } else if (lastReach == 1) {
            leastRho *= 2;
        }
        return Math.min(1, BETA * boundary);
    }
}
