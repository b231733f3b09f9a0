package io.costate.algorithms.sqp;

/**
 * The predictor-corrector method of section 2. From C(1/4) a predictor goes to the edge of C(1/2), and from there a full
 * corrector returns. A point further out takes correctors with a line search.
 */
final class NeighbourhoodSteps implements InteriorRule {
    static final double INNER = 0.25;
    static final double OUTER = 0.5;

    /** A predictor ends on the edge of C(1/2) only to rounding. */
    private static final double EDGE = 1.001 * OUTER;

    /** A full predictor would end on the boundary. */
    private static final double LONGEST_PREDICTOR = 1 - 1e-4;

    private static final double TO_BOUNDARY = 0.99;
    private static final int SEARCH_POINTS = 10;

    private double distance;

    @Override
    public int begin(int m) {
        return 300 + (int) (10 * Math.sqrt(m));
    }

    @Override
    public double target(Pairs pairs) {
        distance = pairs.offCenter(pairs, 0);
        return distance <= INNER ? 0 : pairs.gap() / pairs.count();
    }

    @Override
    public double length(Pairs pairs, Pairs step) {
        if (distance <= INNER) {
            return predictorLength(pairs, step);
        }
        double longest = Math.min(1, TO_BOUNDARY * pairs.lengthToBoundary(step));
        return distance <= EDGE ? longest : centeringLength(pairs, step, longest);
    }

    /**
     * Solves g(theta) = 0. The products along a predictor are (1 - theta)(p + phi q) with phi = theta^2/(1 - theta), where
     * p are the point's and q the step's. So the quartic in theta is a quadratic in phi.
     */
    private static double predictorLength(Pairs pairs, Pairs step) {
        double mean = pairs.gap() / pairs.count();
        double growth = step.gap() / pairs.gap();
        double constant = -OUTER * OUTER;
        double linear = constant * growth;
        double quadratic = linear * growth;
        for (int j = 0; j < pairs.count(); j++) {
            double p = pairs.product(j) / mean - 1;
            double q = step.product(j) / mean - growth;
            constant += p * p;
            linear += p * q;
            quadratic += q * q;
        }
        double inversePhi = (linear + Math.sqrt(Math.max(0, linear * linear - quadratic * constant))) / -constant;
        return Math.min(LONGEST_PREDICTOR, 2 / (1 + Math.sqrt(1 + 4 * Math.max(0, inversePhi))));
    }

    /** Backtracks while the distance from the central path falls. */
    private static double centeringLength(Pairs pairs, Pairs step, double longest) {
        double length = longest;
        double least = pairs.offCenter(step, length);
        for (int tried = 1; tried < SEARCH_POINTS; tried++) {
            double shorter = pairs.offCenter(step, 0.8 * length);
            if (!(shorter < least)) {
                break;
            }
            least = shorter;
            length *= 0.8;
        }
        return length;
    }
}
