package io.costate.spi.method;

import io.costate.spi.linear.Verdict;

/** The quadratic model at an iterate. */
public interface LocalModel extends Position, Merit {
    /** Factors the model with {@code shift} added to the diagonal of its Hessian. */
    Verdict factor(double shift);

    /** Returns the step to the minimum of the model last factored, whose verdict was {@link Verdict#FACTORED}. */
    Step step();

    @Override
    default boolean hasNegativeCurvature(double margin) {
        return factor(margin) == Verdict.WRONG_INERTIA;
    }
}
