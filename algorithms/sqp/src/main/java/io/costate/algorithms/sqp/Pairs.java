package io.costate.algorithms.sqp;

/** The multipliers y and slacks nu of the inequalities, or a step in them. An artificial pair may follow the last. */
final class Pairs {
    final double[] y;
    final double[] nu;
    private int count;

    Pairs(int inequalities) {
        y = new double[inequalities + 1];
        nu = new double[inequalities + 1];
        count = inequalities;
    }

    int count() {
        return count;
    }

    /** Returns the index of the artificial pair. */
    int artificial() {
        return y.length - 1;
    }

    boolean isAugmented() {
        return count == y.length;
    }

    /** Sets whether the artificial pair counts, and clears it. */
    void setAugmented(boolean augmented) {
        count = augmented ? y.length : y.length - 1;
        y[artificial()] = 0;
        nu[artificial()] = 0;
    }

    double product(int j) {
        return y[j] * nu[j];
    }

    /** Returns the duality gap y'nu. */
    double gap() {
        return Vectors.dot(y, nu);
    }

    /** Returns the length at which the first y or nu reaches zero, which may be infinite. */
    double lengthToBoundary(Pairs step) {
        return lengthToBoundary(step, count);
    }

    /** Does the same for the pairs before {@code end}. */
    double lengthToBoundary(Pairs step, int end) {
        double fastest = 0;
        for (int j = 0; j < end; j++) {
            fastest = Math.max(fastest, Math.max(-step.y[j] / y[j], -step.nu[j] / nu[j]));
        }
        return 1 / fastest;
    }

    /** Returns the least alpha whose neighbourhood C(alpha) holds the point at this length along a step. */
    double offCenter(Pairs step, double length) {
        double sum = 0;
        double squares = 0;
        for (int j = 0; j < count; j++) {
            double product = (y[j] + length * step.y[j]) * (nu[j] + length * step.nu[j]);
            sum += product;
            squares += product * product;
        }
        double mean = sum / count;
        return Math.sqrt(Math.max(0, squares / (mean * mean) - count));
    }
}
