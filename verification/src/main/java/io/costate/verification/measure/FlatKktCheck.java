package io.costate.verification.measure;

import io.costate.spi.Trajectory;
import io.costate.spi.Units;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** The {@link KktCheck} of a general program. Its formulas may share large parts, so one sweep takes them all. */
final class FlatKktCheck {
    /** Each constraint has its lower limit, its body and its upper limit among the formulas. The objective is last. */
    private static final int PARTS = 3;

    private final Problem problem;
    private final Units units;
    private final Cursor cursor;
    private final double[] multipliers;
    private final List<Expr> formulas;
    private final Sweep sweep;
    private final Worst stationarity = new Worst();
    private final Worst feasibility = new Worst();
    private final Worst complementarity = new Worst();

    FlatKktCheck(Discretization discretization, Trajectory trajectory) {
        problem = discretization.problem();
        units = trajectory.units();
        cursor = new Cursor(discretization, trajectory);
        multipliers = trajectory.multipliers(problem);
        List<Expr> stated = new ArrayList<>();
        for (int i = 0; i < multipliers.length; i++) {
            Constraint constraint = problem.constraints().get(i);
            boolean isIdle = multipliers[i] == 0
                    && constraint.lower().is(Double.NEGATIVE_INFINITY)
                    && constraint.upper().is(Double.POSITIVE_INFINITY);
            stated.addAll(List.of(constraint.lower(), isIdle ? Expr.ZERO : constraint.body(), constraint.upper()));
        }
        stated.add(problem.objective().expr());
        formulas = problem.parameters().isEmpty() ? stated : Tape.of(stated).substitute(problem.parameterValues());
        sweep = new Sweep(formulas, cursor);
    }

    Residuals run() {
        sweep.evaluate();
        double objective = sweep.value(formulas.size() - 1);
        sweep.weigh(formulas.size() - 1, problem.maximizes() ? -1 : 1, 1);
        for (int i = 0; i < multipliers.length; i++) {
            checkConstraint(i);
        }
        Gradient gradient = new Gradient(cursor.slotCount());
        sweep.addTo(gradient);
        for (int slot = 0; slot < problem.variables().size(); slot++) {
            double residual = KktCheck.stationarity(slot, gradient, cursor);
            if (stationarity.isBeatenBy(residual)) {
                stationarity.offer(
                        residual, "variable " + problem.variables().get(slot).name(), Worst.NO_NODE);
            }
        }
        if (!Double.isFinite(objective)) {
            stationarity.offer(Double.NaN, "the objective", Worst.NO_NODE);
        }
        return new Residuals(
                stationarity.toResidual("stationarity", node -> ""),
                feasibility.toResidual("feasibility", node -> ""),
                complementarity.toResidual("complementarity", node -> ""),
                objective,
                units.ofObjective());
    }

    private void checkConstraint(int index) {
        Constraint constraint = problem.constraints().get(index);
        double unit = units.ofConstraint(index);
        double lower = sweep.value(PARTS * index);
        double value = sweep.value(PARTS * index + 1);
        double upper = sweep.value(PARTS * index + 2);
        double violation = Math.max(lower - value, value - upper) / unit;
        if (feasibility.isBeatenBy(violation)) {
            Sweep alone = new Sweep(List.of(formulas.get(PARTS * index + 1)), cursor);
            alone.evaluate();
            feasibility.offer(
                    Worst.scaledViolation(violation, alone.terms(0) / unit), constraint.toString(), Worst.NO_NODE);
        }
        double multiplier = multipliers[index];
        if (multiplier != 0) {
            double slackness = ConstraintCheck.slackness(multiplier, lower, value, upper, unit, units.ofObjective());
            if (complementarity.isBeatenBy(slackness)) {
                complementarity.offer(slackness, "the multiplier of " + constraint, Worst.NO_NODE);
            }
            sweep.weigh(PARTS * index + 1, multiplier, Math.abs(multiplier));
        }
    }
}
