package io.costate.spi.internal;

import io.costate.spi.linear.DenseKernels;
import io.costate.spi.plugin.Tools;
import io.costate.spi.program.Pattern;
import java.util.Arrays;
import java.util.Optional;

/** Constant entries that fill much of a block, kept as a matrix for the dense kernels. It serves one thread. */
public final class DenseBlock {
    /** Fewer entries are faster as straight-line code. */
    private static final int FEWEST_ENTRIES = 200;

    private static final double LEAST_DENSITY = 0.25;

    private final DenseKernels kernels;
    private final int height;
    private final int width;
    private final double[][] rows;
    private final double[][] columns;
    private final double[] zeros;
    private final double[] product;

    private DenseBlock(DenseKernels kernels, int height, int width, double[][] rows, double[][] columns) {
        this.kernels = kernels;
        this.height = height;
        this.width = width;
        this.rows = rows;
        this.columns = columns;
        zeros = new double[DenseKernels.padded(Math.max(height, width))];
        product = zeros.clone();
    }

    /** Takes these constant entries of a pattern, if they are many and dense enough. */
    public static Optional<DenseBlock> of(Pattern pattern, int[] entries, Tools tools) {
        int height = 0;
        int width = 0;
        for (int e : entries) {
            height = Math.max(height, pattern.row(e) + 1);
            width = Math.max(width, pattern.column(e) + 1);
        }
        if (entries.length < Math.max(FEWEST_ENTRIES, LEAST_DENSITY * height * width)) {
            return Optional.empty();
        }
        DenseBlock block = new DenseBlock(
                tools.kernels(), height, width, DenseKernels.matrix(height, width), DenseKernels.matrix(width, height));
        for (int e : entries) {
            block.rows[pattern.row(e)][pattern.column(e)] = pattern.constant(e);
            block.columns[pattern.column(e)][pattern.row(e)] = pattern.constant(e);
        }
        return Optional.of(block);
    }

    /** Returns the same matrix for another thread. */
    public DenseBlock copy() {
        return new DenseBlock(kernels, height, width, rows, columns);
    }

    public DenseBlock transposed() {
        return new DenseBlock(kernels, width, height, columns, rows);
    }

    /** Returns the matrix of the entries' magnitudes. */
    public DenseBlock magnitudes() {
        return new DenseBlock(kernels, height, width, magnitudes(rows), magnitudes(columns));
    }

    private static double[][] magnitudes(double[][] matrix) {
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row).map(Math::abs).toArray())
                .toArray(double[][]::new);
    }

    /** Adds the product with the vector that begins at {@code x[from]} to the one that begins at {@code out[to]}. */
    public void multiplyAdd(double[] x, int from, double[] out, int to) {
        kernels.combine(product, zeros, x, from, columns, width, height);
        for (int i = 0; i < height; i++) {
            out[to + i] += product[i];
        }
    }
}
