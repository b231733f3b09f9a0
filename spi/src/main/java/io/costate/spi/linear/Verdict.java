package io.costate.spi.linear;

/** What a factorization found. A system that is both singular and of the wrong inertia may get either verdict. */
public enum Verdict {
    /** There is one positive eigenvalue for each variable and one negative for each row: the step is a minimum. */
    FACTORED,
    /** There are too many negative eigenvalues: the Hessian has negative curvature along the constraints. */
    WRONG_INERTIA,
    /** An eigenvalue is zero to rounding: equalities are dependent, or the Hessian is flat along them. */
    SINGULAR,
    /** An entry is NaN or infinite. */
    NOT_FINITE
}
