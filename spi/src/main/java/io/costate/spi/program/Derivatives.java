package io.costate.spi.program;

/**
 * Storage for the derivatives of a program at one point, from {@link Program#newDerivatives}. Whoever asked for it owns
 * it, and it serves one thread.
 */
public final class Derivatives {
    private final double[] gradient;
    private final SparseMatrix jacobian;
    private final SparseMatrix hessian;

    /** Shares the two matrices, and makes a gradient of zeros. */
    public Derivatives(SparseMatrix jacobian, SparseMatrix hessian) {
        this.gradient = new double[jacobian.columns()];
        this.jacobian = jacobian;
        this.hessian = hessian;
    }

    /** Returns the objective's gradient; not a copy. */
    public double[] gradient() {
        return gradient;
    }

    /** Returns the Jacobian of the rows, with a column for each variable. */
    public SparseMatrix jacobian() {
        return jacobian;
    }

    /** Returns the lower triangle of the Lagrangian's Hessian. */
    public SparseMatrix hessian() {
        return hessian;
    }
}
