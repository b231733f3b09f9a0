package io.costate.algorithms.dense;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;

/**
 * The factors of S K S, where K is the KKT matrix and S a diagonal of powers of two. That scaling is exact and, by
 * Sylvester's law, keeps the inertia.
 */
final class DenseFactorization implements Factorization {
    private final KktSystem system;
    private final int variables;
    private final int rows;
    private final int size;
    private final DMatrixRMaj matrix;
    private final DMatrixRMaj rightSide;
    private final DMatrixRMaj solution;
    private final Equilibration equilibration;
    private final Spectrum spectrum;
    private final LinearSolverLu_DDRM factors;
    private boolean factored;

    DenseFactorization(KktSystem system) {
        this.system = system;
        variables = system.jacobian().columns();
        rows = system.jacobian().rows();
        size = variables + rows;
        matrix = new DMatrixRMaj(size, size);
        rightSide = new DMatrixRMaj(size, 1);
        solution = new DMatrixRMaj(size, 1);
        equilibration = new Equilibration(size);
        spectrum = new Spectrum(size);
        LUDecompositionAlt_DDRM decomposition = new LUDecompositionAlt_DDRM();
        decomposition.setExpectedMaxSize(size, size);
        factors = new LinearSolverLu_DDRM(decomposition);
    }

    @Override
    public Verdict factor() {
        Verdict verdict = size == 0 ? Verdict.FACTORED : judge();
        factored = verdict == Verdict.FACTORED;
        if (factored && size > 0) {
            // Finding the spectrum overwrote the matrix. Making it again spares a third copy.
            assemble();
            equilibration.apply(matrix);
            factors.setA(matrix);
        }
        return verdict;
    }

    private Verdict judge() {
        assemble();
        if (MatrixFeatures_DDRM.hasUncountable(matrix)) {
            return Verdict.NOT_FINITE;
        }
        if (!equilibration.fit(matrix)) {
            return Verdict.SINGULAR;
        }
        equilibration.apply(matrix);
        spectrum.reduce(matrix);
        int negative = spectrum.countBelow(-spectrum.rounding());
        if (negative > rows) {
            return Verdict.WRONG_INERTIA;
        }
        int positive = size - spectrum.countBelow(spectrum.rounding());
        return negative == rows && positive == variables ? Verdict.FACTORED : Verdict.SINGULAR;
    }

    private void assemble() {
        matrix.zero();
        system.hessian().forEach(this::addSymmetric);
        system.jacobian().forEach((row, column, value) -> addSymmetric(variables + row, column, value));
        for (int i = 0; i < variables; i++) {
            matrix.add(i, i, system.primalShift()[i]);
        }
        for (int i = 0; i < rows; i++) {
            matrix.add(variables + i, variables + i, -system.dualShift()[i]);
        }
    }

    private void addSymmetric(int row, int column, double value) {
        matrix.add(row, column, value);
        matrix.set(column, row, matrix.get(row, column));
    }

    @Override
    public void solve(double[] rx, double[] ry, double[] dx, double[] dy) {
        if (!factored) {
            throw new IllegalStateException("the system is not factored");
        }
        if (size == 0) {
            return;
        }
        // d = S (S K S)^-1 S r
        System.arraycopy(rx, 0, rightSide.data, 0, variables);
        System.arraycopy(ry, 0, rightSide.data, variables, rows);
        equilibration.apply(rightSide.data);
        factors.solve(rightSide, solution);
        equilibration.apply(solution.data);
        System.arraycopy(solution.data, 0, dx, 0, variables);
        System.arraycopy(solution.data, variables, dy, 0, rows);
    }
}
