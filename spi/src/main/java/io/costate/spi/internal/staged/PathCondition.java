package io.costate.spi.internal.staged;

import io.costate.spi.InputException;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** A path constraint at one kind of point, the nodes or one of the control's places, and the stages that have it. */
record PathCondition(Condition condition, NodeRange nodes) {
    /** A constraint with a control holds where the control has values. Any other holds at every point. */
    static List<PathCondition> of(Discretization discretization, int index) {
        Problem problem = discretization.problem();
        Constraint constraint = problem.constraints().get(index);
        boolean hasControl = problem.scope(constraint) == Constraint.Scope.INTERVALS;
        int n = discretization.intervals();
        ControlGrid grid = discretization.grid();
        List<PathCondition> all = new ArrayList<>();
        if (!hasControl) {
            NodeRange nodes = NodeRange.of(discretization, constraint, 0, n);
            Condition.of(problem, index, 0, discretization.atNode(constraint.body()))
                    .forEach(condition -> all.add(new PathCondition(condition, nodes)));
        }
        for (int place = 0; place < grid.size(); place++) {
            double fraction = grid.fraction(place);
            if (hasControl || (fraction > 0 && fraction < 1)) {
                Expr body = discretization.atPlace(place, constraint.body());
                NodeRange nodes = NodeRange.of(discretization, constraint, fraction, n - 1);
                Condition.of(problem, index, grid.pointOf(place), body)
                        .forEach(condition -> all.add(new PathCondition(condition, nodes)));
            }
        }
        all.removeIf(path -> path.nodes.isEmpty());
        if (all.isEmpty()) {
            throw new InputException(
                    constraint.location(),
                    "'" + constraint.text() + "' would hold at no node of the " + n + " intervals; widen its window"
                            + (problem.horizon().discrete() ? "" : ", or use a mesh with a node inside it"));
        }
        return all;
    }
}
