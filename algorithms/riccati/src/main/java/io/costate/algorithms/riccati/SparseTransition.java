package io.costate.algorithms.riccati;

import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.Arrays;

/** G by its columns' entries. */
final class SparseTransition implements Transition {
    private final StageBlocks blocks;
    private final double[] values;
    private final int[][] columnRows;
    private final double[][] columnValues;
    private final double[][] product;
    private final double[][] transposed;

    SparseTransition(StageBlocks blocks, double[] values) {
        this.blocks = blocks;
        this.values = values;
        StageShape shape = blocks.shape();
        Pattern pattern = shape.jacobian();
        columnRows = new int[shape.variables()][];
        columnValues = new double[shape.variables()][];
        for (int j = 0; j < shape.variables(); j++) {
            columnRows[j] =
                    Arrays.stream(blocks.transitionColumn(j)).map(pattern::row).toArray();
            columnValues[j] = Arrays.stream(blocks.transitionColumn(j))
                    .mapToDouble(e -> e < pattern.varying() ? 0 : pattern.constant(e))
                    .toArray();
        }
        product = new double[shape.variables()][2 * shape.transitions()];
        transposed = new double[shape.transitions()][shape.variables()];
    }

    @Override
    public void select(int firstValue) {
        int varying = blocks.shape().jacobian().varying();
        for (int j = 0; varying > 0 && j < columnValues.length; j++) {
            int[] entries = blocks.transitionColumn(j);
            for (int n = 0; n < entries.length && entries[n] < varying; n++) {
                columnValues[j][n] = values[firstValue + entries[n]];
            }
        }
    }

    @Override
    public void congruence(double[][] v, int carried, double[][] m, int firstCarried) {
        int states = transposed.length;
        for (int j = 0; j < product.length; j++) {
            Rows.combine(product[j], states + carried, v, columnRows[j], columnValues[j]);
            for (int i = 0; i < states; i++) {
                transposed[i][j] = product[j][i];
            }
            for (int d = 0; d < carried; d++) {
                m[firstCarried + d][j] = product[j][states + d];
            }
        }
        for (int j = 0; j < product.length; j++) {
            Rows.combine(m[j], j + 1, transposed, columnRows[j], columnValues[j]);
        }
    }

    @Override
    public void addTransposed(double[] q, double[] out) {
        for (int j = 0; j < columnRows.length; j++) {
            int[] rows = columnRows[j];
            double[] entries = columnValues[j];
            double sum = out[j];
            for (int n = 0; n < rows.length; n++) {
                sum += entries[n] * q[rows[n]];
            }
            out[j] = sum;
        }
    }

    @Override
    public void addProduct(double[] w, double[] out) {
        for (int j = 0; j < columnRows.length; j++) {
            int[] rows = columnRows[j];
            double[] entries = columnValues[j];
            for (int n = 0; n < rows.length; n++) {
                out[rows[n]] += entries[n] * w[j];
            }
        }
    }
}
