package io.costate.algorithms.sqp;

/** The steps of Theorem 2.2, each of which lowers the potential (2.8) of a convex program by at least 0.2. */
final class GuaranteedReduction implements InteriorRule {
    /** Corollary 2.3 needs 5 sqrt(m) steps for each factor e in the gap. This allows for a hundred factors. */
    private static final int ITERATIONS_PER_ROOT = 500;

    @Override
    public int begin(int m) {
        return (int) (ITERATIONS_PER_ROOT * Math.sqrt(m));
    }

    @Override
    public double target(Pairs pairs) {
        return pairs.gap() / (pairs.count() + Math.sqrt(pairs.count()));
    }

    /** Returns 0.4 min sqrt(y nu) / |(Y M)^(-1/2) (mu e - Y M e)|. */
    @Override
    public double length(Pairs pairs, Pairs step) {
        double mu = target(pairs);
        double least = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int j = 0; j < pairs.count(); j++) {
            double product = pairs.product(j);
            least = Math.min(least, product);
            sum += (mu - product) * (mu - product) / product;
        }
        // The theorem keeps the step well inside. Only a program that is not convex can meet the second limit.
        return Math.min(0.4 * Math.sqrt(least / sum), 0.9 * pairs.lengthToBoundary(step));
    }
}
