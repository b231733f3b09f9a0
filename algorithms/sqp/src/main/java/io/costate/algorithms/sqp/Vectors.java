package io.costate.algorithms.sqp;

/** Arithmetic on whole arrays. The first argument sets the length, and every norm keeps a NaN. */
final class Vectors {
    private Vectors() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    static double norm(double[] a) {
        return Math.sqrt(dot(a, a));
    }

    static double oneNorm(double[] a) {
        double sum = 0;
        for (double value : a) {
            sum += Math.abs(value);
        }
        return sum;
    }

    static double maxNorm(double[] a) {
        double norm = 0;
        for (double value : a) {
            norm = Math.max(norm, Math.abs(value));
        }
        return norm;
    }

    static void add(double[] to, double weight, double[] from) {
        for (int i = 0; i < to.length; i++) {
            to[i] += weight * from[i];
        }
    }

    static void set(double[] to, double weight, double[] from) {
        for (int i = 0; i < to.length; i++) {
            to[i] = weight * from[i];
        }
    }
}
