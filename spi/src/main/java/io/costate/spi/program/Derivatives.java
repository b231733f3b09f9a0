package io.costate.spi.program;

/** Storage for the derivatives of a program at one point. */
public final class Derivatives {
    private final double[] gradient;
    private final SparseMatrix jacobian;
    private final SparseMatrix hessian;

    public Derivatives(SparseMatrix jacobian, SparseMatrix hessian) {
        this.gradient = new double[jacobian.columns()];
        this.jacobian = jacobian;
        this.hessian = hessian;
    }

    /** Returns the objective's gradient; not a copy. */
    public double[] gradient() {
        return gradient;
    }

    public SparseMatrix jacobian() {
        return jacobian;
    }

    /** Returns the lower triangle of the Lagrangian's Hessian. */
    public SparseMatrix hessian() {
        return hessian;
    }
}
