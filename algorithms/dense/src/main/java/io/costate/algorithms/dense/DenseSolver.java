package io.costate.algorithms.dense;

import io.costate.spi.InputException;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.plugin.Context;

/** Solves any KKT system as one dense matrix. */
public final class DenseSolver implements LinearSolver {
    /** A factorization takes 2 n^3 operations, which at this size is many minutes for each iteration. */
    private static final int MAX_SIZE = 10_000;

    private static final long MEGABYTE = 1 << 20;

    /** For {@link java.util.ServiceLoader}. */
    public DenseSolver() {}

    @Override
    public String id() {
        return "dense";
    }

    @Override
    public String description() {
        return "Factors the whole KKT matrix with EJML, in cubic time; the reference for the other solvers.";
    }

    @Override
    public Factorization prepare(KktSystem system, Context context) {
        long size = (long) system.jacobian().columns() + system.jacobian().rows();
        requireRoom(size, Runtime.getRuntime().maxMemory());
        try {
            return new DenseFactorization(system);
        } catch (OutOfMemoryError e) {
            throw refusal(size, "its " + megabytes(size) + " MB do not fit in the JVM's free memory");
        }
    }

    static void requireRoom(long size, long heapBytes) {
        if (size > MAX_SIZE) {
            throw refusal(size, "its time grows as the cube of the size, and it takes at most " + MAX_SIZE);
        }
        if (megabytes(size) * MEGABYTE > heapBytes) {
            throw refusal(size, "it needs " + megabytes(size) + " MB, and the JVM has " + heapBytes / MEGABYTE);
        }
    }

    /** Returns the memory for the matrix and its factors. */
    private static long megabytes(long size) {
        return 2 * size * size * Double.BYTES / MEGABYTE;
    }

    private static InputException refusal(long size, String reason) {
        return new InputException("the linear solver 'dense' cannot take a system of size " + size + ": " + reason
                + "; try 'riccati', or fewer intervals");
    }
}
