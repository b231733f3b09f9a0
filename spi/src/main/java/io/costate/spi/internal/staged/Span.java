package io.costate.spi.internal.staged;

import io.costate.spi.expr.Expr;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Consecutive stages with the same formulas and limits.
 *
 * @param firstNode -1 for the stage that makes the initial states, and N for the last
 * @param bounds by the index of a variable within the stage
 * @param rows equalities first
 */
record Span(Stage stage, int firstNode, int count, Map<Integer, Condition> bounds, List<Condition> rows) {
    /** Merges conditions on the same body, and sorts them into bounds and rows. Equal bounds make a row. */
    static Span of(Stage bare, int firstNode, int count, List<Condition> conditions, Conflicts conflicts) {
        Map<Expr, Condition> byBody = new LinkedHashMap<>();
        for (Condition condition : conditions) {
            byBody.merge(condition.body(), condition, (a, b) -> conflicts.intersect(a, b, Math.max(0, firstNode)));
        }
        Map<Integer, Condition> bounds = new TreeMap<>();
        List<Expr> variables = bare.variables();
        for (int i = 0; i < variables.size(); i++) {
            Condition bound = byBody.get(variables.get(i));
            if (bound != null && !bound.isEquality()) {
                bounds.put(i, byBody.remove(bound.body()));
            }
        }
        List<Condition> rows = byBody.values().stream()
                .filter(c -> c.lower() > Double.NEGATIVE_INFINITY || c.upper() < Double.POSITIVE_INFINITY)
                .sorted(Comparator.comparing(c -> !c.isEquality()))
                .toList();
        return new Span(bare.withRows(rows), firstNode, count, bounds, rows);
    }

    int variables() {
        return stage.states().size() + stage.controls().size();
    }

    /** Returns the number of rows of a stage, transitions included. */
    int height() {
        return stage.transitions().size() + rows.size();
    }
}
