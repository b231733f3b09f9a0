package io.costate.algorithms.dense;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;

/** The whole KKT matrix, with the variables first and the rows after them. */
final class DenseFactorization implements Factorization {
    private final KktSystem system;
    private final int variables;
    private final int rows;
    private final SaddleMatrix matrix;

    DenseFactorization(KktSystem system) {
        this.system = system;
        variables = system.jacobian().columns();
        rows = system.jacobian().rows();
        matrix = new SaddleMatrix(variables + rows);
    }

    @Override
    public Verdict factor() {
        matrix.clear();
        system.hessian().forEach(matrix::add);
        system.jacobian().forEach((row, column, value) -> matrix.add(variables + row, column, value));
        for (int i = 0; i < variables; i++) {
            matrix.add(i, i, system.primalShift()[i]);
        }
        for (int i = 0; i < rows; i++) {
            matrix.add(variables + i, variables + i, -system.dualShift()[i]);
        }
        return matrix.factor(rows);
    }

    @Override
    public void solve(double[] rx, double[] ry, double[] dx, double[] dy) {
        System.arraycopy(rx, 0, matrix.rightSide(), 0, variables);
        System.arraycopy(ry, 0, matrix.rightSide(), variables, rows);
        double[] solution = matrix.solve();
        System.arraycopy(solution, 0, dx, 0, variables);
        System.arraycopy(solution, variables, dy, 0, rows);
    }
}
