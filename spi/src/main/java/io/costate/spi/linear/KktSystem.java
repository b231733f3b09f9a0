package io.costate.spi.linear;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.SparseMatrix;
import io.costate.spi.program.StageLayout;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The symmetric system
 *
 * <pre>
 * [ H + diag(primal)        J'      ] [ dx ]   [ rx ]
 * [        J          -diag(dual)   ] [ dy ] = [ ry ]
 * </pre>
 *
 * <p>Its owner writes H, J and the two shifts, and then factors. The dual shift is never negative. With a stage layout
 * it is zero on transitions, which always have full rank, and positive on inequalities. It serves one thread.
 */
public final class KktSystem {
    private final SparseMatrix hessian;
    private final SparseMatrix jacobian;
    private final @Nullable StageLayout layout;
    private final double[] primalShift;
    private final double[] dualShift;

    /** Makes a system that shares the matrices of {@code derivatives}, with both shifts zero. */
    public KktSystem(Derivatives derivatives, @Nullable StageLayout layout) {
        this.hessian = derivatives.hessian();
        this.jacobian = derivatives.jacobian();
        this.layout = layout;
        this.primalShift = new double[jacobian.columns()];
        this.dualShift = new double[jacobian.rows()];
    }

    /** Returns the lower triangle of H. */
    public SparseMatrix hessian() {
        return hessian;
    }

    public SparseMatrix jacobian() {
        return jacobian;
    }

    public Optional<StageLayout> layout() {
        return Optional.ofNullable(layout);
    }

    /** Returns the diagonal added to H; not a copy. */
    public double[] primalShift() {
        return primalShift;
    }

    /** Returns the diagonal subtracted in the rows' block; not a copy. */
    public double[] dualShift() {
        return dualShift;
    }

    /** Writes the product of the matrix with (dx, dy). */
    public void multiply(double[] dx, double[] dy, double[] outX, double[] outY) {
        for (int i = 0; i < primalShift.length; i++) {
            outX[i] = primalShift[i] * dx[i];
        }
        for (int i = 0; i < dualShift.length; i++) {
            outY[i] = -dualShift[i] * dy[i];
        }
        hessian.symmetricMultiplyAdd(dx, outX);
        jacobian.transposeMultiplyAdd(dy, outX);
        jacobian.multiplyAdd(dx, outY);
    }
}
