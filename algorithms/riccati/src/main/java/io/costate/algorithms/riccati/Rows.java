package io.costate.algorithms.riccati;

import java.util.Arrays;

/** Sums of rows. Each row is an array of its own and all start at index 0: the form that the JIT vectorizes. */
final class Rows {
    private Rows() {}

    /** Sets {@code out[0..length)} to the sum over e of {@code weights[e] * rows[indices[e]]}. */
    static void combine(double[] out, int length, double[][] rows, int[] indices, double[] weights) {
        Arrays.fill(out, 0, length, 0);
        int e = 0;
        for (; e + 4 <= indices.length; e += 4) {
            double[] a = rows[indices[e]];
            double[] b = rows[indices[e + 1]];
            double[] c = rows[indices[e + 2]];
            double[] d = rows[indices[e + 3]];
            double p = weights[e];
            double q = weights[e + 1];
            double r = weights[e + 2];
            double s = weights[e + 3];
            for (int j = 0; j < length; j++) {
                out[j] += p * a[j] + q * b[j] + r * c[j] + s * d[j];
            }
        }
        for (; e < indices.length; e++) {
            addMultiple(out, length, weights[e], rows[indices[e]]);
        }
    }

    static void addMultiple(double[] out, int length, double weight, double[] row) {
        for (int j = 0; j < length; j++) {
            out[j] += weight * row[j];
        }
    }
}
