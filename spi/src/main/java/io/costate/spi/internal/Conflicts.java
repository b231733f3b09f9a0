package io.costate.spi.internal;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Notes the first contradiction that shows without solving. */
final class Conflicts {
    private final Discretization discretization;
    private final double tolerance;
    private @Nullable String first;

    Conflicts(Discretization discretization, double tolerance) {
        this.discretization = discretization;
        this.tolerance = tolerance;
    }

    Optional<String> first() {
        return Optional.ofNullable(first);
    }

    /** Returns the intersection of two conditions on one body, or the first if they exclude each other. */
    Condition intersect(Condition a, Condition b, int node) {
        Condition both = a.intersect(b);
        if (both.lower() <= both.upper()) {
            return both;
        }
        if (both.lower() - both.upper() > tolerance) {
            note(name(both.ofLower()) + " conflicts with " + name(both.ofUpper()), node);
            return a;
        }
        return new Condition(both.body(), both.upper(), both.upper(), both.ofLower(), both.ofUpper());
    }

    /** Tells whether fixed initial states settle a condition at node 0, and notes it if they break it. */
    boolean isSettled(Condition condition, Map<Expr, Condition> fixed) {
        Map<Expr, Expr> known = new HashMap<>();
        known.put(discretization.node(), Expr.ZERO);
        List<String> causes = new ArrayList<>();
        for (Expr symbol : condition.body().symbols()) {
            Condition start = fixed.get(symbol);
            if (start != null) {
                known.put(symbol, Expr.constant(start.lower()));
                causes.add(name(start.ofLower()));
            }
        }
        Expr body = condition.body().substitute(known);
        if (!body.isConstant()) {
            return false;
        }
        if (!(body.value() >= condition.lower() - tolerance && body.value() <= condition.upper() + tolerance)) {
            String broken = name(condition.source(body.value() - condition.lower()));
            note(
                    causes.isEmpty()
                            ? broken + " is false"
                            : String.join(" and ", causes) + " conflicts with " + broken,
                    0);
        }
        return true;
    }

    private String name(Condition.Source source) {
        return discretization.problem().constraints().get(source.constraint()).toString();
    }

    private void note(String conflict, int node) {
        if (first == null) {
            Expr time = discretization.time().substitute(Map.of(discretization.node(), Expr.constant(node)));
            String when = time.isConstant() ? Diagnosis.rounded(time.value()) : time.toString();
            first = conflict + " at " + discretization.problem().horizon().time() + " = " + when;
        }
    }
}
