package io.costate.algorithms.kernels;

import io.costate.spi.linear.DenseKernels;

/**
 * Products as sums of whole rows. Each row is an array of its own and all start at index 0: the form that the JIT
 * vectorizes by itself. The terms of a sum of rows are added in pairs, and those of a matrix product one by one.
 */
abstract class RowKernels implements DenseKernels {
    /** Adds {@code p*rows[k] + q*rows[k + 1] + r*rows[k + 2] + s*rows[k + 3]} to out. */
    abstract void addFour(double[] out, double p, double q, double r, double s, double[][] rows, int k, int columns);

    /** Adds {@code sum over n < 3 of a[k + n][i]*b[k + n]} to row i of c, and likewise to row i + 1. The JIT leaves a larger loop scalar. */
    abstract void addThreeToTwo(double[][] c, int i, double[][] a, double[][] b, int k, int columns);

    abstract void addTwo(double[] out, double p, double q, double[] a, double[] b, int columns);

    abstract void addOne(double[] out, double weight, double[] row, int columns);

    @Override
    public final void combine(
            double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int columns) {
        System.arraycopy(start, 0, out, 0, columns);
        int k = 0;
        for (; k + 4 <= depth; k += 4) {
            addFour(out, x[first + k], x[first + k + 1], x[first + k + 2], x[first + k + 3], rows, k, columns);
        }
        if (k + 2 <= depth) {
            addTwo(out, x[first + k], x[first + k + 1], rows[k], rows[k + 1], columns);
            k += 2;
        }
        if (k < depth) {
            addOne(out, x[first + k], rows[k], columns);
        }
    }

    @Override
    public final void multiply(
            double[][] c,
            double[][] start,
            double[][] a,
            double[][] b,
            int depth,
            int rows,
            int columns,
            boolean isLower) {
        for (int i = 0; i < rows; i += 2) {
            int length = isLower ? i + 2 : columns;
            System.arraycopy(start[i], 0, c[i], 0, length);
            System.arraycopy(start[i + 1], 0, c[i + 1], 0, length);
            int k = 0;
            for (; k + 3 <= depth; k += 3) {
                addThreeToTwo(c, i, a, b, k, length);
            }
            for (; k < depth; k++) {
                addOne(c[i], a[k][i], b[k], length);
                addOne(c[i + 1], a[k][i + 1], b[k], length);
            }
        }
    }
}
