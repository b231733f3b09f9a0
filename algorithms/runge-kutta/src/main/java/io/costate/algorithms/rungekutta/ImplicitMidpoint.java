package io.costate.algorithms.rungekutta;

import io.costate.spi.discretize.Discretizer;
import io.costate.spi.discretize.Interval;
import io.costate.spi.expr.Expr;
import io.costate.spi.plugin.Options;
import java.util.List;
import java.util.stream.IntStream;

/** The implicit midpoint rule: m = x + h/2 f(t + h/2, m) and x+ = 2m - x. A-stable and symplectic. */
public final class ImplicitMidpoint implements Discretizer {
    @Override
    public String id() {
        return "implicit-midpoint";
    }

    @Override
    public String description() {
        return "The implicit midpoint rule; order 2, and stable on stiff models.";
    }

    @Override
    public int order(Options options) {
        return 2;
    }

    @Override
    public List<Expr> step(Interval interval, Options options) {
        List<Expr> x = interval.states();
        List<Expr> middle = interval.solve(
                x, m -> Increments.residuals(m, interval, new double[] {0.5}, List.of(interval.rates(0.5, m))));
        return IntStream.range(0, x.size())
                .mapToObj(i -> middle.get(i).times(2).minus(x.get(i)))
                .toList();
    }
}
