package io.costate.spi.internal.staged;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The objective, negated if it is maximized, as a sum of what is known at the start, what accrues stage by stage, and
 * the rest.
 *
 * @param atStart in terms of variables and initial functionals
 * @param running what one interval adds
 * @param atEnd in terms of variables and any functionals
 */
record Cost(Expr atStart, Expr running, Expr atEnd) {
    static Cost of(Discretization discretization, Ends ends) {
        Problem problem = discretization.problem();
        Map<Expr, Expr> increments = new HashMap<>();
        ends.functionals(Functional.Kind.INTEGRAL)
                .forEach(f -> increments.put(f.symbol(), discretization.increment(f)));
        Tape tape = Tape.of(List.of(problem.objective().expr().substitute(problem.parameterValues())));
        double[] weights = new double[tape.size()];
        weights[tape.output(0)] = problem.maximizes() ? -1 : 1;
        Expr atStart = Expr.ZERO;
        Expr running = Expr.ZERO;
        Expr atEnd = Expr.ZERO;
        for (int i = tape.size() - 1; i >= 0; i--) {
            if (weights[i] == 0 || spread(tape, i, weights)) {
                continue;
            }
            Expr term = tape.node(i);
            Expr increment = increments.get(term);
            if (increment != null) {
                running = running.plus(increment.times(weights[i]));
            } else if (ends.isKnownAtStart(term)) {
                atStart = atStart.plus(term.times(weights[i]));
            } else {
                atEnd = atEnd.plus(term.times(weights[i]));
            }
        }
        return new Cost(atStart, running, atEnd);
    }

    /** Passes the weight of a linear step on to its operands, and tells whether it was one. */
    private static boolean spread(Tape tape, int step, double[] weights) {
        Expr node = tape.node(step);
        double weight = weights[step];
        if (node.op() == Op.ADD || node.op() == Op.SUBTRACT) {
            weights[tape.left(step)] += weight;
            weights[tape.right(step)] += node.op() == Op.ADD ? weight : -weight;
        } else if (node.op() == Op.NEGATE) {
            weights[tape.left(step)] -= weight;
        } else if (node.op() == Op.MULTIPLY && node.left().isConstant()) {
            weights[tape.right(step)] += weight * node.left().value();
        } else if (node.op() == Op.DIVIDE && node.right().isConstant()) {
            weights[tape.left(step)] += weight / node.right().value();
        } else {
            return false;
        }
        return true;
    }
}
