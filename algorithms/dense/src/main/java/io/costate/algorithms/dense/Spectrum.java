package io.costate.algorithms.dense;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.hessenberg.TridiagonalDecompositionHouseholder_DDRM;

/** Counts the eigenvalues of a symmetric matrix below a bound, from an orthogonally similar tridiagonal matrix T. */
final class Spectrum {
    private static final double EPSILON = Math.ulp(1.0);

    private final TridiagonalDecompositionHouseholder_DDRM reduction = new TridiagonalDecompositionHouseholder_DDRM();
    private final double[] diagonal;
    /** Entry i joins rows i and i + 1. The last is zero. */
    private final double[] offDiagonal;

    private double norm;

    Spectrum(int size) {
        diagonal = new double[size];
        offDiagonal = new double[size];
    }

    /** Takes a matrix, and overwrites it. */
    void reduce(DMatrixRMaj matrix) {
        reduction.decompose(matrix);
        reduction.getDiagonal(diagonal, offDiagonal);
        norm = 0;
        for (int i = 0; i < diagonal.length; i++) {
            double before = i == 0 ? 0 : Math.abs(offDiagonal[i - 1]);
            norm = Math.max(norm, before + Math.abs(diagonal[i]) + Math.abs(offDiagonal[i]));
        }
    }

    /** Returns how far rounding may have moved an eigenvalue. The errors of n reflections add like a random walk. */
    double rounding() {
        return 4 * Math.sqrt(diagonal.length) * EPSILON * norm;
    }

    /** Counts the negative pivots of T - bound I (Sturm). The count is backward stable without any pivoting. */
    int countBelow(double bound) {
        int count = 0;
        double elimination = 0;
        for (int i = 0; i < diagonal.length; i++) {
            double pivot = diagonal[i] - bound - elimination;
            if (pivot == 0) {
                pivot = Double.MIN_NORMAL;
            }
            count += pivot < 0 ? 1 : 0;
            elimination = offDiagonal[i] * offDiagonal[i] / pivot;
        }
        return count;
    }
}
