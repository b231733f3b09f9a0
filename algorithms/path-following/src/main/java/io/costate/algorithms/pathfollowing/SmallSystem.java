package io.costate.algorithms.pathfollowing;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import java.util.Arrays;
import java.util.Objects;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * The m by m system (53), for the Newton step of a {@link SpanProgram}. Its Hessian is h times the identity, so that
 * (G/h + D) dy = A rx/h - ry, and dx = (rx - A'dy)/h.
 */
final class SmallSystem implements Factorization {
    /** A pivot below this fraction of its diagonal entry is rounding error. */
    private static final double DEPENDENT = 1e-14;

    private final KktSystem system;
    private final int size;
    private final RealMatrix slopes;
    private final double[] scales;
    private @Nullable DecompositionSolver solver;
    private double curvature;

    /** There is at least one constraint. */
    SmallSystem(KktSystem system) {
        this.system = system;
        size = system.dualShift().length;
        slopes = MatrixUtils.createRealMatrix(size, size);
        system.jacobian().forEach(slopes::setEntry);
        scales = new double[size];
    }

    @Override
    public Verdict factor() {
        curvature = system.hessian().values()[0] + system.primalShift()[0];
        RealMatrix matrix = slopes.multiply(slopes.transpose())
                .scalarMultiply(1 / curvature)
                .add(MatrixUtils.createRealDiagonalMatrix(system.dualShift()));
        Arrays.setAll(scales, i -> 1 / Math.sqrt(Math.max(Double.MIN_NORMAL, matrix.getEntry(i, i))));
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.multiplyEntry(i, j, scales[i] * scales[j]);
            }
        }
        if (!Double.isFinite(matrix.getFrobeniusNorm())) {
            return Verdict.NOT_FINITE;
        }
        try {
            solver = new CholeskyDecomposition(matrix, DEPENDENT, DEPENDENT).getSolver();
            return Verdict.FACTORED;
        } catch (NonPositiveDefiniteMatrixException e) {
            return Verdict.SINGULAR;
        }
    }

    @Override
    public void solve(double[] rx, double[] ry, double[] dx, double[] dy) {
        double[] rightSide = slopes.operate(rx);
        Arrays.setAll(rightSide, i -> scales[i] * (rightSide[i] / curvature - ry[i]));
        RealVector scaled = Objects.requireNonNull(solver).solve(new ArrayRealVector(rightSide));
        Arrays.setAll(dy, i -> scales[i] * scaled.getEntry(i));
        double[] force = slopes.preMultiply(dy);
        Arrays.setAll(dx, i -> (rx[i] - force[i]) / curvature);
    }
}
