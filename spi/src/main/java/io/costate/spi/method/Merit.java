package io.costate.spi.method;

/** The two numbers by which a globalization compares points. Both are infinite where the program is not defined. */
public interface Merit {
    /** Returns what the algorithm minimizes: the objective, with its barrier terms if it has any. */
    double cost();

    /** Returns the 1-norm of the residual of the constraints that the algorithm does not keep satisfied. */
    double infeasibility();
}
