package io.costate.algorithms.primaldual;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import io.costate.spi.program.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Section 6: the equalities' multipliers that minimize |g + z + J'lambda|. With J' = QR they are -R^-1 Q'(g + z). Q is
 * dense where J is sparse, so the chosen linear solver finds the same lambda from
 *
 * <pre>
 * [ I  J' ] [   r    ]   [ -(g + z) ]
 * [ J     ] [ lambda ] = [    0     ]
 * </pre>
 *
 * <p>The multipliers of inequalities belong to the bounds of their slacks, and are taken as given.
 */
final class LeastSquares implements MultiplierEstimate {
    /** The dual shift that takes an inequality out of the system. */
    private static final double ABSENT = 1e100;

    /** The dual shift of dependent equalities, which picks their smallest multipliers. */
    private static final double DEPENDENCE = 1e-9;

    private final Derivatives derivatives;
    private final int[] equalities;
    private final KktSystem system;
    private final Factorization factorization;
    private final RefinedSolver solver;
    private final Passes passes;
    private final double[] slope;
    private final double[] none;
    private final double[] residual;
    private final double[] change;

    LeastSquares(Program program, Derivatives derivatives, Context context) {
        this.derivatives = derivatives;
        int variables = program.variables().size();
        int rows = program.rows().size();
        equalities = IntStream.range(0, rows).filter(program.rows()::isEquality).toArray();
        SparseMatrix zero =
                SparseMatrix.of(variables, variables, Pattern.builder().build());
        system = new KktSystem(new Derivatives(derivatives.jacobian(), zero), null);
        Arrays.fill(system.primalShift(), 1);
        Arrays.fill(system.dualShift(), ABSENT);
        factorization = context.factorization(system);
        solver = new RefinedSolver(system, factorization, context);
        passes = new Passes(context.workers(), variables);
        slope = new double[variables];
        residual = new double[variables];
        none = new double[rows];
        change = new double[rows];
    }

    @Override
    public void update(Point point) {
        update(point, Double.MAX_VALUE);
    }

    /** Solves for the change in lambda, whose rounding then fades with the residual, and makes it unless it is too large. */
    void update(Point point, double largestChange) {
        if (equalities.length == 0 || !(factors(0) || factors(DEPENDENCE))) {
            return;
        }
        passes.move(derivatives.gradient(), 1, point.z(), slope);
        derivatives.jacobian().transposeMultiplyAdd(point.y(), slope);
        solver.solve(slope, none, residual, change);
        for (int i : equalities) {
            if (!(Math.abs(change[i]) <= largestChange)) {
                return;
            }
        }
        for (int i : equalities) {
            point.y()[i] -= change[i];
        }
    }

    private boolean factors(double dualShift) {
        for (int i : equalities) {
            system.dualShift()[i] = dualShift;
        }
        return factorization.factor() == Verdict.FACTORED;
    }
}
