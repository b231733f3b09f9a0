package io.costate.algorithms.pathfollowing;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import io.costate.spi.program.StageLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The metric gamma_beta of (15), over beta, on the subspace X where the dynamics and the equalities hold. An inequality
 * has the curvature 1/(beta s^2). That of a bound goes on the diagonal, and that of a row is 1/D in the KKT system.
 */
final class NewtonSystem {
    /** The dual shift of a row that is left out. */
    private static final double ABSENT = 1e100;

    private static final double DEPENDENT_ROWS = 1e-10;
    private static final double FLAT_DIRECTIONS = 1e-9;
    private static final double REFINED = 1e-10;
    private static final int MOST_REFINEMENTS = 6;

    final Derivatives derivatives;
    private final Iterate iterate;
    private final Limits rows;
    private final KktSystem system;
    private final Factorization factorization;
    private final int[] equalities;
    private final Point residual;
    private final Point correction;
    private double shift;

    NewtonSystem(Iterate iterate, Function<KktSystem, Factorization> solver) {
        this.iterate = iterate;
        Program program = iterate.program;
        rows = program.rows();
        derivatives = program.newDerivatives();
        system = new KktSystem(derivatives, program.layout().orElse(null));
        factorization = solver.apply(system);
        BitSet transitions = program.layout().map(StageLayout::transitionRows).orElseGet(BitSet::new);
        equalities = IntStream.range(0, rows.size())
                .filter(row -> rows.isEquality(row) && !transitions.get(row))
                .toArray();
        residual = new Point(program);
        correction = new Point(program);
    }

    /** Factors the metric at the iterate, with a shift on its diagonal. */
    Verdict factor(double extraShift) {
        clear();
        Inequalities inequalities = iterate.inequalities;
        for (int i = 0; i < inequalities.count(); i++) {
            double multiplier = iterate.multiplier(i);
            inequalities.addMultiplier(i, multiplier, residual.z(), residual.y());
            inequalities.add(i, multiplier / iterate.slacks[i], system.primalShift(), system.dualShift());
        }
        iterate.extraStates.differentiate(iterate.x, residual.y(), residual.z(), derivatives);
        Verdict verdict = finish(extraShift);
        if (verdict == Verdict.SINGULAR || verdict == Verdict.WRONG_INERTIA) {
            // The problem is convex, so it is flat in some direction. The paper's Q never is. The shift falls as x
            // grows, so that on an unbounded problem the steps grow too.
            addShift(FLAT_DIRECTIONS / Math.max(1, Vectors.largest(iterate.x)));
            verdict = factorization.factor();
        }
        return verdict;
    }

    /** Factors the Euclidean metric, in which a solve is a projection onto X. */
    Verdict factorIdentity() {
        clear();
        iterate.program.differentiate(iterate.x, 0, residual.y(), derivatives);
        return finish(1);
    }

    /** Tells whether the objective curves down along X, by more than this fraction of its largest second derivative. */
    boolean objectiveCurvesDown(double margin) {
        clear();
        iterate.extraStates.differentiate(iterate.x, residual.y(), residual.z(), derivatives);
        double[] largest = {0};
        derivatives.hessian().forEach((row, column, value) -> largest[0] = Math.max(largest[0], Math.abs(value)));
        return largest[0] > 0 && finish(margin * largest[0]) == Verdict.WRONG_INERTIA;
    }

    private void clear() {
        for (double[] values : List.of(system.primalShift(), system.dualShift(), residual.y(), residual.z())) {
            Arrays.fill(values, 0);
        }
        shift = 0;
    }

    /** Turns the rows' curvatures into dual shifts, and factors. */
    private Verdict finish(double extraShift) {
        double[] dual = system.dualShift();
        Arrays.setAll(dual, row -> rows.isEquality(row) ? 0 : Math.min(ABSENT, 1 / dual[row]));
        addShift(extraShift);
        Verdict verdict = factorization.factor();
        if (verdict == Verdict.FACTORED || equalities.length == 0) {
            return verdict;
        }
        for (int row : equalities) {
            dual[row] = DEPENDENT_ROWS;
        }
        return factorization.factor();
    }

    private void addShift(double more) {
        shift += more;
        double[] primal = system.primalShift();
        Arrays.setAll(primal, j -> primal[j] + more);
    }

    /** Returns D for a row that is an inequality. */
    double compliance(int row) {
        return system.dualShift()[row];
    }

    /** Returns dx'H dx, where H has the shift but not the terms 1/(beta s^2). */
    double curvature(double[] dx) {
        double[] product = residual.x();
        Arrays.setAll(product, j -> shift * dx[j]);
        derivatives.hessian().symmetricMultiplyAdd(dx, product);
        double sum = 0;
        for (int j = 0; j < dx.length; j++) {
            sum += dx[j] * product[j];
        }
        return Math.max(0, sum);
    }

    /** Solves, and refines while the corrections shrink. Refinement also undoes the shift of dependent equalities. */
    void solve(double[] rx, double[] ry, double[] dx, double[] dy) {
        factorization.solve(rx, ry, dx, dy);
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_REFINEMENTS; round++) {
            double[] missX = residual.x();
            double[] missY = residual.y();
            system.multiply(dx, dy, missX, missY);
            Arrays.setAll(missX, j -> rx[j] - missX[j]);
            Arrays.setAll(missY, row -> ry[row] - missY[row]);
            for (int row : equalities) {
                missY[row] -= system.dualShift()[row] * dy[row];
            }
            factorization.solve(missX, missY, correction.x(), correction.y());
            double size = Vectors.largest(correction.x());
            if (!(size < previous / 2)) {
                return;
            }
            Vectors.addMultiple(dx, 1, correction.x());
            Vectors.addMultiple(dy, 1, correction.y());
            if (size <= REFINED * Vectors.largest(dx)) {
                return;
            }
            previous = size;
        }
    }
}
