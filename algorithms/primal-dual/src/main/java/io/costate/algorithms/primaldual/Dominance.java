package io.costate.algorithms.primaldual;

import io.costate.spi.program.SparseMatrix;
import java.util.Arrays;

/** What a Hessian's diagonal tells of its convexity, by Gershgorin's discs. */
final class Dominance implements SparseMatrix.Visitor {
    private final double[] excess;
    private boolean curvesDown;

    Dominance(int variables) {
        excess = new double[variables];
    }

    void examine(SparseMatrix hessian) {
        Arrays.fill(excess, 0);
        curvesDown = false;
        hessian.forEach(this);
    }

    @Override
    public void visit(int row, int column, double value) {
        if (row == column) {
            excess[row] += value;
            curvesDown |= value < 0;
        } else {
            excess[row] -= Math.abs(value);
            excess[column] -= Math.abs(value);
        }
    }

    boolean isSurelyNotConvex() {
        return curvesDown;
    }

    boolean isSurelyConvex() {
        for (double value : excess) {
            if (!(value >= 0)) {
                return false;
            }
        }
        return true;
    }
}
