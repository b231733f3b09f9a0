package io.costate.spi.linear;

import io.costate.spi.plugin.Plugin;
import java.util.Optional;

/**
 * The two products in which a large dense stage spends its time. A matrix is an array of rows. So that a kernel can work
 * in whole blocks, every array, of rows or of numbers, is {@link #padded}, and the padding of a result may be overwritten.
 * Padding never reaches the other entries. The methods allocate nothing, and several threads may call them at once.
 */
public interface DenseKernels extends Plugin {
    /** Returns the least length of an array that holds so many entries or rows. */
    static int padded(int length) {
        return (length + 7) & ~7;
    }

    /** Makes a padded matrix of zeros. */
    static double[][] matrix(int rows, int columns) {
        return new double[padded(rows)][padded(columns)];
    }

    /** Tells why these kernels cannot run in this JVM. A solver passes over them then, or refuses them if they are named. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }

    /** Returns what does the work at present, in a few words for a summary. */
    default String inUse() {
        return id();
    }

    /** Sets {@code out[j] = start[j] + sum over k < depth of x[first + k]*rows[k][j]}. {@code out} may be {@code start}. */
    void combine(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int columns);

    /**
     * Sets {@code c = start + a'b}, from the first {@code depth} rows of a and b. {@code c} may be {@code start}.
     *
     * @param isLower whether the entries above the diagonal count as padding
     */
    void multiply(
            double[][] c,
            double[][] start,
            double[][] a,
            double[][] b,
            int depth,
            int rows,
            int columns,
            boolean isLower);
}
