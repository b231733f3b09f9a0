package io.costate.algorithms.dense;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.SparseMatrix;

/** Makes KKT systems without stages from arrays. */
final class Systems {
    private Systems() {}

    static KktSystem of(double[][] hessian, double[]... jacobian) {
        int variables = hessian.length;
        return new KktSystem(
                new Derivatives(sparse(jacobian, variables, false), sparse(hessian, variables, true)), null);
    }

    private static SparseMatrix sparse(double[][] entries, int columns, boolean lowerOnly) {
        Pattern.Builder pattern = Pattern.builder();
        for (int row = 0; row < entries.length; row++) {
            for (int column = 0; column < (lowerOnly ? row + 1 : columns); column++) {
                pattern.constant(row, column, entries[row][column]);
            }
        }
        return SparseMatrix.of(entries.length, columns, pattern.build());
    }
}
