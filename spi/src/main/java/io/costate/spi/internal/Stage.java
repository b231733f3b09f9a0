package io.costate.spi.internal;

import io.costate.spi.expr.Expr;
import java.util.List;
import java.util.stream.Stream;

/**
 * The formulas of one kind of stage.
 *
 * @param transitions the next stage's states
 * @param rows the bodies of its equalities, then of its inequalities
 */
record Stage(
        List<Expr> states, List<Expr> controls, List<Expr> transitions, Expr cost, List<Expr> rows, int equalities) {
    List<Expr> variables() {
        return Stream.concat(states.stream(), controls.stream()).toList();
    }

    Stage withRows(List<Condition> conditions) {
        List<Expr> bodies = conditions.stream().map(Condition::body).toList();
        int count = (int) conditions.stream().filter(Condition::isEquality).count();
        return new Stage(states, controls, transitions, cost, bodies, count);
    }
}
