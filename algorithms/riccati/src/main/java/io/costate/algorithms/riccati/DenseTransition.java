package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;
import io.costate.spi.program.Pattern;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** G as a matrix for the dense kernels. Its constant entries are written once. */
final class DenseTransition implements Transition {
    private final DenseKernels kernels;
    private final double[] values;
    private final int states;
    private final int width;
    private final double[][] rows;
    private final double[][] product;
    private final double[][] zeros;

    /** G', which is kept only if it is constant. */
    private final double @Nullable [][] columns;

    /** The varying entries, in runs that lie side by side both among the values and in a row. */
    private final Run[] runs;

    private record Run(int entry, int row, int column, int length) {}

    DenseTransition(StageBlocks blocks, double[] values, DenseKernels kernels) {
        this.kernels = kernels;
        this.values = values;
        states = blocks.shape().transitions();
        width = blocks.shape().variables();
        rows = DenseKernels.matrix(states, width);
        product = DenseKernels.matrix(2 * states, width);
        zeros = new double[DenseKernels.padded(Math.max(2 * states, width))][];
        Arrays.fill(zeros, new double[DenseKernels.padded(width)]);
        Pattern pattern = blocks.shape().jacobian();
        runs = runs(pattern);
        double[][] transposed = DenseKernels.matrix(width, states);
        for (int e = pattern.varying(); e < pattern.size(); e++) {
            if (pattern.row(e) < states && pattern.column(e) < width) {
                rows[pattern.row(e)][pattern.column(e)] = pattern.constant(e);
                transposed[pattern.column(e)][pattern.row(e)] = pattern.constant(e);
            }
        }
        columns = runs.length == 0 ? transposed : null;
    }

    private Run[] runs(Pattern pattern) {
        List<Run> found = new ArrayList<>();
        int first = 0;
        for (int e = 1; e <= pattern.varying(); e++) {
            if (e == pattern.varying()
                    || pattern.row(e) != pattern.row(first)
                    || pattern.column(e) != pattern.column(e - 1) + 1) {
                found.add(new Run(first, pattern.row(first), pattern.column(first), e - first));
                first = e;
            }
        }
        return found.stream().filter(run -> run.row < states).toArray(Run[]::new);
    }

    @Override
    public void select(int firstValue) {
        for (Run run : runs) {
            System.arraycopy(values, firstValue + run.entry, rows[run.row], run.column, run.length);
        }
    }

    @Override
    public void congruence(double[][] v, int carried, double[][] m, int firstCarried) {
        kernels.multiply(product, zeros, v, rows, states, states + carried, width, false);
        kernels.multiply(m, zeros, rows, product, states, width, width, true);
        for (int d = 0; d < carried; d++) {
            System.arraycopy(product[states + d], 0, m[firstCarried + d], 0, width);
        }
    }

    @Override
    public void addTransposed(double[] q, double[] out) {
        kernels.combine(out, out, q, 0, rows, states, width);
    }

    @Override
    public void addProduct(double[] w, double[] out) {
        if (columns == null) {
            Rows.addProducts(out, rows, states, w, width);
        } else {
            kernels.combine(out, out, w, 0, columns, width, states);
        }
    }
}
