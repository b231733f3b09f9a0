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

    /** Adds to each of the first {@code count} entries of out the product of its row with x. All but x are padded. */
    static void addProducts(double[] out, double[][] rows, int count, double[] x, int length) {
        for (int i = 0; i < count; i += 4) {
            double[] a = rows[i];
            double[] b = rows[i + 1];
            double[] c = rows[i + 2];
            double[] d = rows[i + 3];
            double p = out[i];
            double q = out[i + 1];
            double r = out[i + 2];
            double s = out[i + 3];
            for (int j = 0; j < length; j++) {
                p += a[j] * x[j];
                q += b[j] * x[j];
                r += c[j] * x[j];
                s += d[j] * x[j];
            }
            out[i] = p;
            out[i + 1] = q;
            out[i + 2] = r;
            out[i + 3] = s;
        }
    }

    /** Copies the lower triangle to the upper one, four rows at a time. The matrix is padded. */
    static void mirror(double[][] matrix, int size) {
        for (int i = 0; i < size; i += 4) {
            double[] a = matrix[i];
            double[] b = matrix[i + 1];
            double[] c = matrix[i + 2];
            double[] d = matrix[i + 3];
            for (int j = 0; j < i; j++) {
                double[] row = matrix[j];
                row[i] = a[j];
                row[i + 1] = b[j];
                row[i + 2] = c[j];
                row[i + 3] = d[j];
            }
            a[i + 1] = b[i];
            a[i + 2] = c[i];
            a[i + 3] = d[i];
            b[i + 2] = c[i + 1];
            b[i + 3] = d[i + 1];
            c[i + 3] = d[i + 2];
        }
    }
}
