package io.costate.algorithms.kernels;

import io.costate.spi.linear.DenseKernels;
import java.util.Optional;

/**
 * The dense kernels {@code vector}. Vector code is a hundred times slower than plain loops until the JIT has compiled it,
 * so {@link RowArrays} stand in until a {@link WarmUp} shows that it has. Both sum in the same order, with the same
 * roundings, so no result shows which ran.
 */
public final class VectorKernels implements DenseKernels {
    private final RowArrays standIn = new RowArrays();
    private final WarmUp warmUp = new WarmUp(standIn);

    /** For {@link java.util.ServiceLoader}. */
    public VectorKernels() {}

    @Override
    public String id() {
        return "vector";
    }

    @Override
    public String description() {
        return "Dense products with the Vector API, at the processor's own width.";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Optional<String> obstacle() {
        return Jvm.vectorObstacle();
    }

    @Override
    public String inUse() {
        return warmUp.isOver() ? "vector, " + Tiling.bits() + " bits" : "row-arrays, until the JIT has compiled vector";
    }

    @Override
    public void combine(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int columns) {
        if (warmUp.isOver()) {
            Tiling.combine(out, start, x, first, rows, depth, columns);
        } else {
            standIn.combine(out, start, x, first, rows, depth, columns);
            warmUp.earn((long) depth * columns);
        }
    }

    @Override
    public void multiply(
            double[][] c,
            double[][] start,
            double[][] a,
            double[][] b,
            int depth,
            int rows,
            int columns,
            boolean isLower) {
        if (warmUp.isOver()) {
            Tiling.multiply(c, start, a, b, depth, rows, columns, isLower);
        } else {
            standIn.multiply(c, start, a, b, depth, rows, columns, isLower);
            warmUp.earn((long) depth * rows * columns);
        }
    }
}
