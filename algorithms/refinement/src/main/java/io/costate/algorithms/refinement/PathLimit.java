package io.costate.algorithms.refinement;

import io.costate.spi.discretize.Mesh;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;

/**
 * A path constraint.
 *
 * @param index in the problem's constraints
 * @param varies whether it uses a state or the time. Otherwise it limits the controls alone, which can saturate at it.
 * @param window as fractions of the horizon
 */
record PathLimit(int index, Expr body, Range limits, boolean hasControl, boolean varies, Range window) {
    static PathLimit of(Model model, int index) {
        Problem problem = model.problem;
        Constraint constraint = problem.constraints().get(index);
        Expr body = constraint.body().substitute(problem.parameterValues());
        return new PathLimit(
                index,
                body,
                Range.of(model, constraint),
                problem.scope(constraint) == Constraint.Scope.INTERVALS,
                body.symbols().stream()
                        .anyMatch(symbol -> symbol.equals(problem.horizon().time()) || model.states.contains(symbol)),
                constraint
                        .window()
                        .map(part -> new Range(
                                Breakpoints.fraction(problem, part.from()), Breakpoints.fraction(problem, part.to())))
                        .orElse(Range.NONE));
    }

    /** The window's ends are nodes, so the middle of an interval decides. */
    boolean covers(Mesh mesh, int interval) {
        return window.excess(mesh.fraction(interval + 0.5)) <= 0;
    }
}
