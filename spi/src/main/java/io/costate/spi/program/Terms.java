package io.costate.spi.program;

import java.util.Arrays;

/** The sum of the magnitudes of the terms in each residual, which sets the size of its rounding error. */
final class Terms implements SparseMatrix.Visitor {
    private final double[] ofColumn;
    private final double[] ofRow;
    private Point point;

    Terms(Point point) {
        this.point = point;
        ofColumn = new double[point.x().length];
        ofRow = new double[point.y().length];
    }

    void add(Point at, Derivatives derivatives) {
        point = at;
        Arrays.fill(ofRow, 0);
        for (int i = 0; i < ofColumn.length; i++) {
            ofColumn[i] = Math.abs(derivatives.gradient()[i]) + Math.abs(at.z()[i]);
        }
        derivatives.jacobian().forEach(this);
    }

    @Override
    public void visit(int row, int column, double value) {
        ofColumn[column] += Math.abs(value * point.y()[row]);
        ofRow[row] += Math.abs(value * point.x()[column]);
    }

    double ofColumn(int column) {
        return ofColumn[column];
    }

    double ofRow(int row) {
        return ofRow[row];
    }
}
