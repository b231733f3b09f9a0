package io.costate.spi.internal.staged;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * An equality that fixes one state.
 *
 * @param value in terms of parameters alone
 */
public record Pin(Expr state, Expr value, Condition.Source source) {
    /** Finds the first constraint that fixes each state at the start, or at the end: an equality affine in it alone. */
    public static Map<Expr, Pin> atEnd(Problem problem, Functional.Kind end) {
        Horizon horizon = problem.horizon();
        Map<Expr, Expr> time = Map.of(horizon.time(), end == Functional.Kind.INITIAL ? horizon.start() : horizon.end());
        Map<Expr, Expr> operands = new HashMap<>();
        problem.functionals().stream()
                .filter(f -> f.kind() == end)
                .forEach(f -> operands.put(f.symbol(), f.operand().expr().substitute(time)));
        Set<Expr> states = problem.states().stream().map(Unknown::symbol).collect(Collectors.toSet());
        Map<Expr, Pin> pins = new LinkedHashMap<>();
        for (int i = 0; i < problem.constraints().size(); i++) {
            Constraint constraint = problem.constraints().get(i);
            if (problem.scope(constraint) == Constraint.Scope.ONCE && isEquality(problem, constraint)) {
                Expr residual = constraint.body().substitute(operands).minus(constraint.lower());
                solve(problem, residual, states, i).ifPresent(pin -> pins.putIfAbsent(pin.state, pin));
            }
        }
        return pins;
    }

    private static boolean isEquality(Problem problem, Constraint constraint) {
        Map<Expr, Expr> values = problem.parameterValues();
        return constraint.lower().equals(constraint.upper())
                || constraint
                        .lower()
                        .substitute(values)
                        .is(constraint.upper().substitute(values).value());
    }

    private static Optional<Pin> solve(Problem problem, Expr residual, Set<Expr> states, int constraint) {
        List<Expr> unknowns = residual.symbols().stream()
                .filter(symbol -> !problem.parameterValues().containsKey(symbol))
                .toList();
        if (unknowns.size() != 1 || !states.contains(unknowns.get(0))) {
            return Optional.empty();
        }
        double slope = Calculus.gradient(residual.substitute(problem.parameterValues()), unknowns)
                .get(0)
                .value();
        if (!Double.isFinite(slope) || slope == 0) {
            return Optional.empty();
        }
        Expr value = Expr.ZERO
                .minus(residual.substitute(Map.of(unknowns.get(0), Expr.ZERO)))
                .over(slope);
        return Optional.of(new Pin(unknowns.get(0), value, new Condition.Source(constraint, 0, slope)));
    }

    /** Returns this with the parameters replaced by their values. */
    Pin folded(Problem problem) {
        return new Pin(state, value.substitute(problem.parameterValues()), source);
    }

    /** Returns the index of the constraint that it came from. */
    public int constraint() {
        return source.constraint();
    }
}
