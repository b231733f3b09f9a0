package io.costate.verification.loop;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Reads the start of a plant from the conditions that each fix one initial state. */
final class InitialStates {
    private InitialStates() {}

    static double[] of(Problem problem) {
        Map<Expr, Expr> values = problem.parameterValues();
        Map<Expr, Expr> start =
                Map.of(problem.horizon().time(), problem.horizon().start());
        Map<Expr, Expr> operands = new HashMap<>(values);
        problem.functionals().stream()
                .filter(functional -> functional.kind() == Functional.Kind.INITIAL)
                .forEach(functional -> operands.put(
                        functional.symbol(),
                        functional.operand().expr().substitute(start).substitute(values)));
        Map<Expr, Double> fixed = new HashMap<>();
        for (Constraint constraint : problem.constraints()) {
            double limit = constraint.lower().substitute(values).value();
            if (problem.scope(constraint) == Constraint.Scope.ONCE
                    && constraint.upper().substitute(values).is(limit)) {
                solve(constraint.body().substitute(operands), limit, fixed);
            }
        }
        return problem.states().stream()
                .mapToDouble(state -> valueOf(state, fixed))
                .toArray();
    }

    /** The secant through 0 and 1 solves {@code body = limit} if the body is affine in one symbol. */
    private static void solve(Expr body, double limit, Map<Expr, Double> fixed) {
        Set<Expr> symbols = body.symbols();
        if (symbols.size() == 1) {
            Expr symbol = symbols.iterator().next();
            double offset = at(body, symbol, 0);
            double root = (limit - offset) / (at(body, symbol, 1) - offset);
            if (Math.abs(at(body, symbol, root) - limit) <= 1e-6 * (Math.abs(limit) + Math.abs(offset))) {
                fixed.putIfAbsent(symbol, root);
            }
        }
    }

    private static double at(Expr body, Expr symbol, double value) {
        return body.substitute(Map.of(symbol, Expr.constant(value))).value();
    }

    private static double valueOf(Unknown state, Map<Expr, Double> fixed) {
        Double value = fixed.get(state.symbol());
        if (value == null) {
            throw new InputException(
                    state.location(),
                    "a plant needs a start, but '" + state.name() + "' has no condition such as initial(" + state.name()
                            + ") = 0; add one");
        }
        return value;
    }
}
