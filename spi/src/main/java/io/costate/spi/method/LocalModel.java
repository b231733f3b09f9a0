package io.costate.spi.method;

import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Optimality;
import io.costate.spi.program.Point;

/** The quadratic model at an iterate. */
public interface LocalModel extends Merit {
    Point point();

    Optimality optimality();

    /** Returns the weight of the barrier terms in the cost, or 0. Costs of different weights cannot be compared. */
    default double barrier() {
        return 0;
    }

    /** Factors the model with {@code shift} added to the diagonal of its Hessian. */
    Verdict factor(double shift);

    /** Returns the step to the minimum of the model last factored, whose verdict was {@link Verdict#FACTORED}. */
    Step step();
}
