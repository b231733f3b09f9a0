package io.costate.spi.program;

import java.util.Arrays;

/** The sum of the magnitudes of the terms in each residual, which sets the size of its rounding error. */
final class Terms {
    private final double[] ofColumn;
    private final double[] ofRow;
    private final double[] magnitudes;

    Terms(int columns, int rows) {
        ofColumn = new double[columns];
        ofRow = new double[rows];
        magnitudes = new double[Math.max(columns, rows)];
    }

    void add(Point at, Derivatives derivatives) {
        Arrays.fill(ofRow, 0);
        for (int i = 0; i < ofColumn.length; i++) {
            ofColumn[i] = Math.abs(derivatives.gradient()[i]) + Math.abs(at.z()[i]);
        }
        derivatives.jacobian().add(Product.Form.TRANSPOSED_MAGNITUDES, magnitudesOf(at.y()), ofColumn);
        derivatives.jacobian().add(Product.Form.MAGNITUDES, magnitudesOf(at.x()), ofRow);
    }

    private double[] magnitudesOf(double[] values) {
        for (int i = 0; i < values.length; i++) {
            magnitudes[i] = Math.abs(values[i]);
        }
        return magnitudes;
    }

    double ofColumn(int column) {
        return ofColumn[column];
    }

    double ofRow(int row) {
        return ofRow[row];
    }
}
