package io.costate.spi.expr;

import java.util.Optional;

/** A compiled {@link KernelSpec}. It allocates nothing of its own, and may keep scratch space, so it serves one thread. */
public interface Kernel {
    /** Runs the body {@code passes} times. {@code starts} holds each buffer's first position, and is left unchanged. */
    void run(double[][] buffers, int[] starts, int passes);

    /**
     * Returns a kernel for another thread, with the same code and scratch space of its own. A compiler need not give one.
     * There is none if it calls a function that does not {@linkplain ExternalFunction#allowsThreads allow threads}.
     */
    default Optional<Kernel> copy() {
        return Optional.empty();
    }
}
