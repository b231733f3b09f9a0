package io.costate.algorithms.kernels;

import io.costate.spi.linear.DenseKernels;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Runs the vector code on scratch data, between real products, until it keeps up with its stand-in. It begins only when
 * there has been real work, so a short solve pays nothing for it, and each round must be earned by more.
 */
final class WarmUp {
    /** Multiply-adds, or about 30 ms, before the first round. It costs that much to load the Vector API. */
    private static final long FIRST_WORK = 100_000_000;

    /** The real work between two rounds, in multiply-adds for each nanosecond that the last one took. */
    private static final long WORK_FOR_A_NANOSECOND = 4;

    /** After this much practice the JIT is starved or unable, so rounds become so many times rarer. */
    private static final long EAGER_NANOS = 3_000_000_000L;

    private static final long RARER = 25;

    /** Sizes that leave a remainder wherever a kernel has code for one. */
    private static final int DEPTH = 31;

    private static final int ROWS = 12;

    private final RowArrays standIn;
    private final AtomicLong workToGo = new AtomicLong(FIRST_WORK);
    private final double[][] a = DenseKernels.matrix(DEPTH, DEPTH);
    private final double[][] c = DenseKernels.matrix(ROWS, DEPTH);
    private long nanos;
    private volatile boolean isOver;

    WarmUp(RowArrays standIn) {
        this.standIn = standIn;
    }

    boolean isOver() {
        return isOver;
    }

    /** Takes note of real work, in multiply-adds. The thread whose work makes a round due plays it. */
    void earn(long work) {
        long left = workToGo.addAndGet(-work);
        if (left <= 0 && left + work > 0) {
            long began = System.nanoTime();
            isOver = keepsUpInEveryTile();
            long spent = System.nanoTime() - began;
            nanos += spent;
            workToGo.set(1 + WORK_FOR_A_NANOSECOND * spent * (nanos < EAGER_NANOS ? 1 : RARER));
        }
    }

    private boolean keepsUpInEveryTile() {
        int lanes = Tiling.bits() / Double.SIZE;
        boolean keepsUp = true;
        for (int vectors = 1; vectors <= 3; vectors++) {
            int columns = vectors * lanes;
            keepsUp &= keepsUp(
                    () -> Tiling.multiply(c, c, a, a, DEPTH, ROWS, columns, false),
                    () -> standIn.multiply(c, c, a, a, DEPTH, ROWS, columns, false));
            keepsUp &= keepsUp(
                    () -> Tiling.combine(c[0], c[0], a[0], 0, a, DEPTH, columns),
                    () -> standIn.combine(c[0], c[0], a[0], 0, a, DEPTH, columns));
        }
        return keepsUp;
    }

    /** Code that is not compiled yet is far slower than this allows. */
    private static boolean keepsUp(Runnable product, Runnable other) {
        return leastNanos(product) < 2 * leastNanos(other);
    }

    private static long leastNanos(Runnable product) {
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < 3; trial++) {
            long began = System.nanoTime();
            product.run();
            least = Math.min(least, System.nanoTime() - began);
        }
        return least;
    }
}
