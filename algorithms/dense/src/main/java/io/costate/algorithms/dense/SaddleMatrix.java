package io.costate.algorithms.dense;

import io.costate.spi.linear.Verdict;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * A dense symmetric matrix K and the factors of S K S, where S is a diagonal of powers of two. That scaling is exact
 * and, by Sylvester's law, keeps the inertia.
 */
final class SaddleMatrix {
    private final int size;
    private final DMatrixRMaj matrix;
    private final DMatrixRMaj rightSide;
    private final DMatrixRMaj solution;
    private final Equilibration equilibration;
    private final Spectrum spectrum;
    private final LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
    private final LinearSolverLu_DDRM factors = new LinearSolverLu_DDRM(decomposition);
    private boolean factored;

    SaddleMatrix(int size) {
        this.size = size;
        matrix = new DMatrixRMaj(size, size);
        rightSide = new DMatrixRMaj(size, 1);
        solution = new DMatrixRMaj(size, 1);
        equilibration = new Equilibration(size);
        spectrum = new Spectrum(size);
        decomposition.setExpectedMaxSize(size, size);
    }

    int size() {
        return size;
    }

    void clear() {
        matrix.zero();
        factored = false;
    }

    /** Adds to an entry and its mirror image. */
    void add(int row, int column, double value) {
        matrix.add(row, column, value);
        matrix.set(column, row, matrix.get(row, column));
    }

    /** Factors the matrix, which it overwrites, if so many eigenvalues are negative and the others positive. */
    Verdict factor(int negatives) {
        Verdict verdict = size == 0 ? Verdict.FACTORED : judge(negatives);
        factored = verdict == Verdict.FACTORED;
        if (factored && size > 0) {
            factors.setA(matrix);
        }
        return verdict;
    }

    private Verdict judge(int negatives) {
        if (MatrixFeatures_DDRM.hasUncountable(matrix)) {
            return Verdict.NOT_FINITE;
        }
        if (!equilibration.fit(matrix)) {
            return Verdict.SINGULAR;
        }
        equilibration.apply(matrix);
        // The reduction destroys its input. Lending it the factors' storage spares a third copy.
        DMatrixRMaj scratch = decomposition.getLU();
        scratch.setTo(matrix);
        spectrum.reduce(scratch);
        int negative = spectrum.countBelow(-spectrum.rounding());
        if (negative > negatives) {
            return Verdict.WRONG_INERTIA;
        }
        int notPositive = spectrum.countBelow(spectrum.rounding());
        return negative == negatives && notPositive == negatives ? Verdict.FACTORED : Verdict.SINGULAR;
    }

    /** Returns the storage for the right-hand side, which {@link #solve} overwrites. */
    double[] rightSide() {
        return rightSide.data;
    }

    /** Returns S (S K S)^-1 S r, in an array that it reuses. */
    double[] solve() {
        if (!factored) {
            throw new IllegalStateException("the system is not factored");
        }
        if (size > 0) {
            equilibration.apply(rightSide.data);
            factors.solve(rightSide, solution);
            equilibration.apply(solution.data);
        }
        return solution.data;
    }
}
