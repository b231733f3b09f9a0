package io.costate.spi.expr;

/**
 * A function from vectors to vectors that formulas can {@linkplain Expr#call call} and cannot look into. Calls of equal
 * functions with the same arguments are made once. None is made while a formula is built.
 */
public interface ExternalFunction {
    /** Returns the name for messages. */
    String name();

    int inputs();

    int outputs();

    /**
     * Sets every element of {@code out}, to NaN where the function is not defined. The arrays have just the lengths
     * {@link #inputs} and {@link #outputs}, and {@code in} is left unchanged. Solvers that share the function may call it at once.
     */
    void evaluate(double[] in, double[] out);

    /**
     * Returns the first derivatives; the second are {@code jacobian().values().jacobian()}. Return the same object each
     * time, so that its calls are shared.
     */
    Jacobian jacobian();

    /** Tells whether one solver may call it from several threads at once. If not, it is called on the solving thread. */
    default boolean allowsThreads() {
        return false;
    }
}
