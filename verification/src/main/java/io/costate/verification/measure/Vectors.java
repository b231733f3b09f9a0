package io.costate.verification.measure;

/** Kernels on the first entries of arrays. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b, int length) {
        double sum = 0;
        for (int i = 0; i < length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Adds a multiple of one vector to another. A zero multiple costs nothing. */
    static void add(double factor, double[] term, double[] sum, int length) {
        if (factor != 0) {
            for (int i = 0; i < length; i++) {
                sum[i] += factor * term[i];
            }
        }
    }

    /** Returns the largest magnitude, or NaN if there is one. */
    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
