package io.costate.spi.method;

import io.costate.spi.linear.Verdict;

/**
 * The quadratic model at an iterate, in the program's sign and units. A view that lasts until the next call of its
 * {@link Method}.
 */
public interface LocalModel extends Position, Merit {
    /** Factors the model with {@code shift} added to the diagonal of its Hessian. */
    Verdict factor(double shift);

    /** Returns the step to the minimum of the model last factored, whose verdict was {@link Verdict#FACTORED}. */
    Step step();

    /** By default it factors with the margin as the shift. */
    @Override
    default boolean hasNegativeCurvature(double margin) {
        return factor(margin) == Verdict.WRONG_INERTIA;
    }
}
