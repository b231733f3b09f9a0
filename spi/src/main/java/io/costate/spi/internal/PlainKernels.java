package io.costate.spi.internal;

import io.costate.spi.linear.DenseKernels;

/** The dense kernels that need no other JAR: the check on the others, and the fallback. */
public final class PlainKernels implements DenseKernels {
    @Override
    public String id() {
        return "plain";
    }

    @Override
    public String description() {
        return "Dense products as their definitions read; slow.";
    }

    @Override
    public void combine(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int columns) {
        for (int j = 0; j < columns; j++) {
            double sum = start[j];
            for (int k = 0; k < depth; k++) {
                sum += x[first + k] * rows[k][j];
            }
            out[j] = sum;
        }
    }

    @Override
    public void multiply(
            double[][] c,
            double[][] start,
            double[][] a,
            double[][] b,
            int depth,
            int rows,
            int columns,
            boolean isLower) {
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < (isLower ? i + 1 : columns); j++) {
                double sum = start[i][j];
                for (int k = 0; k < depth; k++) {
                    sum += a[k][i] * b[k][j];
                }
                c[i][j] = sum;
            }
        }
    }
}
