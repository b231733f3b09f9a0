package io.costate.spi.internal.staged;

import java.util.Arrays;

/** LU factors with partial pivoting, for the equations of one implicit step. This module may use no library. */
final class DenseLu {
    private final double[][] rows;
    private final int[] swaps;

    DenseLu(int size) {
        rows = new double[size][size];
        swaps = new int[size];
    }

    /** Returns a matrix of zeros for the caller to fill before it calls {@link #factor}. */
    double[][] cleared() {
        for (double[] row : rows) {
            Arrays.fill(row, 0);
        }
        return rows;
    }

    /** A singular matrix gives solutions that are not finite. */
    void factor() {
        for (int k = 0; k < rows.length; k++) {
            int best = k;
            for (int i = k + 1; i < rows.length; i++) {
                best = Math.abs(rows[i][k]) > Math.abs(rows[best][k]) ? i : best;
            }
            swaps[k] = best;
            double[] pivot = rows[best];
            rows[best] = rows[k];
            rows[k] = pivot;
            for (int i = k + 1; i < rows.length; i++) {
                double[] row = rows[i];
                double multiplier = row[k] / pivot[k];
                row[k] = multiplier;
                if (multiplier != 0) {
                    for (int j = k + 1; j < row.length; j++) {
                        row[j] -= multiplier * pivot[j];
                    }
                }
            }
        }
    }

    /** Replaces b by A^-1 b. */
    void solve(double[] b) {
        for (int k = 0; k < rows.length; k++) {
            swap(b, k);
            b[k] -= dot(rows[k], b, 0, k);
        }
        for (int k = rows.length - 1; k >= 0; k--) {
            b[k] = (b[k] - dot(rows[k], b, k + 1, rows.length)) / rows[k][k];
        }
    }

    /** Replaces b by A'^-1 b. */
    void solveTransposed(double[] b) {
        for (int k = 0; k < rows.length; k++) {
            b[k] /= rows[k][k];
            for (int j = k + 1; j < rows.length; j++) {
                b[j] -= rows[k][j] * b[k];
            }
        }
        for (int k = rows.length - 1; k >= 0; k--) {
            for (int j = 0; j < k; j++) {
                b[j] -= rows[k][j] * b[k];
            }
        }
        for (int k = rows.length - 1; k >= 0; k--) {
            swap(b, k);
        }
    }

    private void swap(double[] b, int k) {
        double held = b[k];
        b[k] = b[swaps[k]];
        b[swaps[k]] = held;
    }

    private static double dot(double[] a, double[] b, int from, int to) {
        double sum = 0;
        for (int j = from; j < to; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }
}
