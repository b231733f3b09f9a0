package io.costate.algorithms.pathfollowing;

import io.costate.spi.InputException;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** Refuses the problems for which the central path proves nothing. */
final class Convexity {
    /** Negative curvature below this fraction of the largest is put down to rounding. */
    private static final double MARGIN = 1e-11;

    private static final String ADVICE = "; path-following needs a convex problem, so try the algorithm 'primal-dual'";

    private final Formulas formulas;
    private final Constraint constraint;

    private Convexity(Formulas formulas, Constraint constraint) {
        this.formulas = formulas;
        this.constraint = constraint;
    }

    /** The objective need only be convex along the dynamics and the equalities, which the inertia tells exactly. */
    static void requireOfObjective(Problem problem, NewtonSystem system) {
        if (system.objectiveCurvesDown(MARGIN)) {
            String shape = problem.maximizes() ? "concave" : "convex";
            throw new InputException(
                    problem.objective().location(), "the objective is not " + shape + " along the dynamics" + ADVICE);
        }
    }

    /** Each part of a constraint must be convex by itself: its integrand, its initial and final terms, and the rest. */
    static void requireOfConstraints(Discretization discretization) {
        Problem problem = discretization.problem();
        Formulas formulas = new Formulas(problem);
        int points = discretization.intervals() * (problem.horizon().discrete() ? 1 : 2);
        double[] times = IntStream.rangeClosed(0, points)
                .mapToDouble(k -> formulas.startTime() + (formulas.endTime() - formulas.startTime()) * k / points)
                .toArray();
        double[] beforeEnd = problem.horizon().discrete() ? Arrays.copyOf(times, points) : times;
        for (Constraint constraint : problem.constraints()) {
            Convexity check = new Convexity(formulas, constraint);
            Expr body = formulas.resolved(constraint.body());
            if (problem.scope(constraint) == Constraint.Scope.ONCE) {
                check.require(body, times[0]);
                check.require(formulas.operands(body, Functional.Kind.INITIAL), times[0]);
                check.require(formulas.operands(body, Functional.Kind.FINAL), times[points]);
                check.require(formulas.operands(body, Functional.Kind.INTEGRAL), beforeEnd);
            } else {
                double[] nodes = problem.scope(constraint) == Constraint.Scope.NODES ? times : beforeEnd;
                check.require(body, Arrays.stream(nodes).filter(check::applies).toArray());
            }
        }
    }

    /** A window that depends on a variable has NaN for an end, and so leaves nothing out. */
    private boolean applies(double time) {
        return constraint.window().stream()
                .noneMatch(window -> time < formulas.value(window.from()) || time > formulas.value(window.to()));
    }

    private void require(Expr part, double... times) {
        List<Expr> unknowns = new ArrayList<>(part.symbols());
        unknowns.remove(formulas.problem().horizon().time());
        QuadraticForm form = new QuadraticForm(part, unknowns);
        if (form.isAffine()) {
            return;
        }
        boolean hasUpper = Double.isFinite(formulas.value(constraint.upper()));
        boolean hasLower = Double.isFinite(formulas.value(constraint.lower()));
        int last = unknowns.size() - 1;
        for (int k = 0; k < times.length && (k == 0 || form.dependsOnTime()); k++) {
            RealMatrix hessian = form.at(times[k]).getSubMatrix(0, last, 0, last);
            if (!Double.isFinite(hessian.getFrobeniusNorm())) {
                // If the mesh uses this time, the solve ends with an evaluation error.
                continue;
            }
            double rounding = MARGIN * hessian.getNorm();
            for (double curvature : new EigenDecomposition(hessian).getRealEigenvalues()) {
                if ((hasUpper && curvature < -rounding) || (hasLower && curvature > rounding)) {
                    String cause = curvature < 0 ? "concave term from above" : "convex term from below";
                    throw new InputException(constraint.location(), constraint.text() + " limits a " + cause + ADVICE);
                }
            }
        }
    }
}
