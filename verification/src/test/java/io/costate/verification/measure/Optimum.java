package io.costate.verification.measure;

import static io.costate.spi.problem.Functional.Kind.FINAL;
import static io.costate.spi.problem.Functional.Kind.INTEGRAL;
import static io.costate.verification.measure.Sketch.NONE;
import static io.costate.verification.measure.Sketch.TIME;
import static io.costate.verification.measure.Sketch.U;
import static io.costate.verification.measure.Sketch.X;
import static io.costate.verification.measure.Sketch.limits;
import static io.costate.verification.measure.Sketch.values;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.verification.KktResiduals;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Discrete problems with their optima in closed form. */
record Optimum(Discretization discretization, Trajectory trajectory, double objective) {
    KktResiduals check() {
        return KktCheck.of(discretization, trajectory);
    }

    KktResiduals checkWith(UnaryOperator<Trajectory.Builder> change) {
        return KktCheck.of(discretization, change.apply(trajectory.toBuilder()).build());
    }

    /** Minimize weight*(total(u^2) + final(x^2)) from x = 3 with u >= -0.5. The bound holds on both stages. */
    static Optimum bounded(double weight) {
        Sketch sketch = Sketch.stages(2).startAt(3).require(limits(-0.5, U, NONE, "u >= -0.5"));
        Expr cost = sketch.functional(INTEGRAL, U.pow(2)).plus(sketch.functional(FINAL, X.pow(2)));
        Trajectory trajectory = Trajectory.builder(values(0, 1, 2))
                .state("x", values(3, 2.5, 2))
                .control("u", values(-0.5, -0.5))
                .costate("x", values(4 * weight, 4 * weight, 4 * weight))
                .multipliers(0, values(-4 * weight))
                .multipliers(1, values(-3 * weight, -3 * weight, 0))
                .build();
        return new Optimum(Discretization.of(sketch.minimize(cost.times(weight))), trajectory, 4.5 * weight);
    }

    /** Minimize T + integral(u^2) from x = 0 to 2: u = 1 and T = 2, with the costate -2u. */
    static Optimum freeTime(int intervals) {
        Expr end = Expr.symbol("T");
        Sketch sketch = Sketch.until(end).variable(end).startAt(0);
        sketch.require(limits(2, sketch.functional(FINAL, X), 2, "final(x) = 2"));
        // final(t) is T, by way of the node's time.
        Expr cost = sketch.functional(FINAL, TIME).plus(sketch.functional(INTEGRAL, U.pow(2)));
        double[] time = series(intervals + 1, node -> 2.0 * node / intervals);
        Trajectory trajectory = Trajectory.builder(time)
                .state("x", time)
                .control("u", series(intervals, node -> 1))
                .costate("x", series(intervals + 1, node -> -2))
                .variable("T", 2)
                .multipliers(0, values(2))
                .multipliers(1, values(-2))
                .build();
        return new Optimum(Sketch.euler(sketch.minimize(cost), intervals), trajectory, 4);
    }

    /** Maximize final(x)^2 from x = 0 with total(u^2) <= 2: u = 1, the costate is -4, and 2*multiplier*u = 4. */
    static Optimum budget() {
        Sketch sketch = Sketch.stages(2).startAt(0);
        sketch.require(limits(-NONE, sketch.functional(INTEGRAL, U.pow(2)), 2, "total(u^2) <= 2"));
        Expr reward = sketch.functional(FINAL, X).pow(2);
        Trajectory trajectory = Trajectory.builder(values(0, 1, 2))
                .state("x", values(0, 1, 2))
                .control("u", values(1, 1))
                .costate("x", values(-4, -4, -4))
                .multipliers(0, values(4))
                .multipliers(1, values(2))
                .build();
        return new Optimum(Discretization.of(sketch.maximize(reward)), trajectory, 4);
    }

    /** Minimize total(u^2) + final((u - 2)^2): only the last control moves, to 1. */
    static Optimum lastControl() {
        Sketch sketch = Sketch.stages(2).startAt(0);
        Expr cost = sketch.functional(INTEGRAL, U.pow(2))
                .plus(sketch.functional(FINAL, U.minus(2).pow(2)));
        Trajectory trajectory = Trajectory.builder(values(0, 1, 2))
                .state("x", values(0, 0, 1))
                .control("u", values(0, 1))
                .costate("x", values(0, 0, 0))
                .multipliers(0, values(0))
                .build();
        return new Optimum(Discretization.of(sketch.minimize(cost)), trajectory, 2);
    }

    /**
     * Minimize integral(u^2) from x = 0 with x >= 0.3 on [0.25, 0.3]. The window's one node is 3*0.1, which rounds to
     * above 0.3. So u = 1 before it and 0 after.
     */
    static Optimum window() {
        Constraint.Window part = new Constraint.Window(Expr.constant(0.25), Expr.constant(0.3));
        Sketch sketch = Sketch.until(Expr.ONE)
                .startAt(0)
                .require(limits(0.3, X, NONE, "x >= 0.3").during(part));
        Trajectory trajectory = Trajectory.builder(series(11, node -> node / 10.0))
                .state("x", series(11, node -> Math.min(node, 3) / 10.0))
                .control("u", series(10, node -> node < 3 ? 1 : 0))
                .costate("x", series(11, node -> node <= 3 ? -2 : 0))
                .multipliers(0, values(2))
                .multipliers(1, series(11, node -> node == 3 ? -2 : 0))
                .build();
        return new Optimum(Sketch.euler(sketch.minimize(sketch.functional(INTEGRAL, U.pow(2))), 10), trajectory, 0.3);
    }

    static double[] series(int length, IntToDoubleFunction value) {
        return IntStream.range(0, length).mapToDouble(value).toArray();
    }
}
