package io.costate.spi.program;

import java.util.Optional;

/**
 * Minimize f(x) with x within {@link #variables} and c(x) within {@link #rows}. A row with equal limits is an equality;
 * a variable's limits always differ. A program serves one thread, and its evaluations allocate nothing. A value that
 * cannot be computed is NaN or infinite, never an exception.
 */
public interface Program {
    /** Returns the bounds of x. They never change. */
    Limits variables();

    /** Returns the limits of c(x). They never change. */
    Limits rows();

    /** Returns how variables and rows form a chain of stages, if they do. */
    Optional<StageLayout> layout();

    /** Writes c(x) and returns f(x). */
    double evaluate(double[] x, double[] c);

    /** Makes storage with this program's sparsity. */
    Derivatives newDerivatives();

    /** Writes the gradient of f, the Jacobian of c, and the Hessian of {@code objectiveWeight*f + y'c}. */
    void differentiate(double[] x, double objectiveWeight, double[] y, Derivatives out);

    /**
     * Does the same where {@code out} is as the last call left it, in this search and with this weight. The program may
     * keep the entries that depend on neither x nor y.
     */
    default void differentiateAgain(double[] x, double objectiveWeight, double[] y, Derivatives out) {
        differentiate(x, objectiveWeight, y, out);
    }
}
