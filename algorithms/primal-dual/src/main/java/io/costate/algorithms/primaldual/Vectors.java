package io.costate.algorithms.primaldual;

/** Measures of whole vectors. A NaN is larger than all else. */
final class Vectors {
    private Vectors() {}

    static boolean isZero(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = larger(largest, value);
        }
        return largest;
    }

    static double larger(double largest, double value) {
        return Math.abs(value) > largest || Double.isNaN(value) ? Math.abs(value) : largest;
    }

    /** Tells whether any entry has at least this magnitude. */
    static boolean reaches(double[] values, double size) {
        for (double value : values) {
            if (Math.abs(value) >= size) {
                return true;
            }
        }
        return false;
    }
}
