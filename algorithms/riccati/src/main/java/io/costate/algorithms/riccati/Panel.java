package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;

/**
 * The elimination of four neighbouring controls with positive pivots. Their block of the front is factored as L'DL, with
 * E = L'^-1 upper triangular. Then one product turns their rows R into the pivots' rows U = E R and into N = -U/D.
 */
final class Panel {
    static final int SIZE = 4;

    /** The place of the first of the four in the front, and so the length of their rows. */
    final int place;

    /** The rows of N. */
    final double[][] multipliers;

    /** The rows of U, which all stages share, and then those of N. */
    private final double[][] results = new double[2 * SIZE][];

    private double e01;
    private double e02;
    private double e03;
    private double e12;
    private double e13;
    private double e23;
    private final double[] inverses = new double[SIZE];
    private final double[] shares = new double[SIZE];

    Panel(int place, double[][] pivotRows, int firstPivot) {
        this.place = place;
        multipliers = new double[2 * SIZE][];
        for (int a = 0; a < SIZE; a++) {
            results[a] = pivotRows[firstPivot + a];
            results[SIZE + a] = new double[DenseKernels.padded(place)];
            multipliers[a] = results[SIZE + a];
            multipliers[SIZE + a] = results[SIZE + a];
        }
    }

    /** Factors the block of these rows, and tells whether each pivot is above its floor. */
    boolean factor(double[][] rows, double[] floors) {
        double[] r1 = rows[1];
        double[] r2 = rows[2];
        double[] r3 = rows[3];
        int q = place;
        double d3 = r3[q + 3];
        inverses[3] = 1 / d3;
        double l30 = r3[q] * inverses[3];
        double l31 = r3[q + 1] * inverses[3];
        double l32 = r3[q + 2] * inverses[3];
        double u20 = r2[q] - l32 * r3[q];
        double u21 = r2[q + 1] - l32 * r3[q + 1];
        double d2 = r2[q + 2] - l32 * r3[q + 2];
        inverses[2] = 1 / d2;
        double l20 = u20 * inverses[2];
        double l21 = u21 * inverses[2];
        double u10 = r1[q] - l31 * r3[q] - l21 * u20;
        double d1 = r1[q + 1] - l31 * r3[q + 1] - l21 * u21;
        inverses[1] = 1 / d1;
        double l10 = u10 * inverses[1];
        double d0 = rows[0][q] - l30 * r3[q] - l20 * u20 - l10 * u10;
        inverses[0] = 1 / d0;
        e23 = -l32;
        e12 = -l21;
        e13 = -l31 - l21 * e23;
        e01 = -l10;
        e02 = -l20 - l10 * e12;
        e03 = -l30 - l20 * e23 - l10 * e13;
        return d0 > floors[q] && d1 > floors[q + 1] && d2 > floors[q + 2] && d3 > floors[q + 3];
    }

    /** Writes U and N. {@code weights} is scratch space whose entries for the zeros of E stay zero. */
    void finishRows(double[][] rows, double[][] weights, double[][] zeros, DenseKernels kernels) {
        weigh(weights[0], 0, 1);
        weigh(weights[1], 0, e01);
        weigh(weights[1], 1, 1);
        weigh(weights[2], 0, e02);
        weigh(weights[2], 1, e12);
        weigh(weights[2], 2, 1);
        weigh(weights[3], 0, e03);
        weigh(weights[3], 1, e13);
        weigh(weights[3], 2, e23);
        weigh(weights[3], 3, 1);
        kernels.multiply(results, zeros, weights, rows, SIZE, 2 * SIZE, place, false);
    }

    private void weigh(double[] ofRow, int pivot, double entry) {
        ofRow[pivot] = entry;
        ofRow[SIZE + pivot] = -entry * inverses[pivot];
    }

    /** Applies the elimination to a right-hand side, and keeps each pivot's share of the solution. */
    void reduce(double[] rhs, double[] reduced, DenseKernels kernels) {
        int q = place;
        reduced[0] = rhs[q] + e01 * rhs[q + 1] + e02 * rhs[q + 2] + e03 * rhs[q + 3];
        reduced[1] = rhs[q + 1] + e12 * rhs[q + 2] + e13 * rhs[q + 3];
        reduced[2] = rhs[q + 2] + e23 * rhs[q + 3];
        reduced[3] = rhs[q + 3];
        for (int a = 0; a < SIZE; a++) {
            shares[a] = reduced[a] * inverses[a];
        }
        kernels.combine(rhs, rhs, reduced, 0, multipliers, SIZE, q);
    }

    /** Extends w by the four controls: E'(N w + shares), or their feedback alone. */
    void expand(double[] w, boolean withShares, double[] s) {
        for (int a = 0; a < SIZE; a++) {
            s[a] = withShares ? shares[a] : 0;
        }
        Rows.addProducts(s, multipliers, SIZE, w, place);
        w[place] = s[0];
        w[place + 1] = s[1] + e01 * s[0];
        w[place + 2] = s[2] + e12 * s[1] + e02 * s[0];
        w[place + 3] = s[3] + e23 * s[2] + e13 * s[1] + e03 * s[0];
    }
}
