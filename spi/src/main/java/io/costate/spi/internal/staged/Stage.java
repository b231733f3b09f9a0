package io.costate.spi.internal.staged;

import io.costate.spi.discretize.Equations;
import io.costate.spi.expr.Expr;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.List;
import java.util.stream.Stream;

/**
 * The formulas of one kind of stage.
 *
 * @param transitions the next stage's states
 * @param equations what defines the unknowns of an implicit step, which the other formulas may use
 * @param rows the bodies of its equalities, then of its inequalities
 */
record Stage(
        List<Expr> states,
        List<Expr> controls,
        List<Expr> transitions,
        Expr cost,
        Equations equations,
        List<Expr> rows,
        int equalities) {
    Stage(List<Expr> states, List<Expr> controls, List<Expr> transitions, Expr cost, Equations equations) {
        this(states, controls, transitions, cost, equations, List.of(), 0);
    }

    List<Expr> variables() {
        return Stream.concat(states.stream(), controls.stream()).toList();
    }

    Stage withRows(List<Condition> conditions) {
        List<Expr> bodies = conditions.stream().map(Condition::body).toList();
        int count = (int) conditions.stream().filter(Condition::isEquality).count();
        return new Stage(states, controls, transitions, cost, equations, bodies, count);
    }

    /** Returns the explicit stage that has the unknowns as its last controls, and the equations as its last rows. */
    Stage opened() {
        List<Expr> freedom =
                Stream.concat(controls.stream(), equations.unknowns().stream()).toList();
        List<Expr> all =
                Stream.concat(rows.stream(), equations.residuals().stream()).toList();
        return new Stage(states, freedom, transitions, cost, Equations.NONE, all, equalities);
    }

    StageShape shape(Pattern jacobian, Pattern hessian) {
        return new StageShape(
                states.size(),
                controls.size(),
                transitions.size(),
                equalities,
                rows.size() - equalities,
                jacobian,
                hessian);
    }
}
