package io.costate.algorithms.rungekutta;

import io.costate.spi.discretize.Discretizer;
import io.costate.spi.discretize.Interval;
import io.costate.spi.expr.Expr;
import io.costate.spi.plugin.Options;
import java.util.List;

/** The trapezoid rule: x+ = x + h/2 (f(t, x) + f(t + h, x+)). A-stable. */
public final class Trapezoid implements Discretizer {
    @Override
    public String id() {
        return "trapezoid";
    }

    @Override
    public String description() {
        return "The implicit trapezoid rule; order 2, and stable on stiff models.";
    }

    @Override
    public int order(Options options) {
        return 2;
    }

    @Override
    public List<Expr> step(Interval interval, Options options) {
        List<Expr> first = interval.rates(0, interval.states());
        return interval.solve(
                interval.states(),
                next -> Increments.residuals(
                        next, interval, new double[] {0.5, 0.5}, List.of(first, interval.rates(1, next))));
    }
}
