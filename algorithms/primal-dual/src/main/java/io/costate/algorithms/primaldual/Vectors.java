package io.costate.algorithms.primaldual;

/** Loops over whole vectors. */
final class Vectors {
    private Vectors() {}

    /** Returns the 1-norm of a - b. */
    static double distance(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Math.abs(a[i] - b[i]);
        }
        return sum;
    }

    static void move(double[] from, double length, double[] change, double[] to) {
        for (int i = 0; i < from.length; i++) {
            to[i] = from[i] + length * change[i];
        }
    }

    static boolean isZero(double[] values) {
        for (double value : values) {
            if (value != 0) {
                return false;
            }
        }
        return true;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
