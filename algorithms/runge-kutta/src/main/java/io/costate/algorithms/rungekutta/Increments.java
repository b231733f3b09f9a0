package io.costate.algorithms.rungekutta;

import io.costate.spi.discretize.Interval;
import io.costate.spi.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The sums that every Runge-Kutta rule is made of. */
final class Increments {
    private Increments() {}

    /** Returns x + h sum_j weight_j k_j. */
    static List<Expr> advance(Interval interval, double[] weights, List<List<Expr>> slopes) {
        List<Expr> states = new ArrayList<>();
        for (int i = 0; i < interval.states().size(); i++) {
            Expr change = Expr.ZERO;
            for (int j = 0; j < weights.length; j++) {
                change = change.plus(
                        interval.length().times(weights[j]).times(slopes.get(j).get(i)));
            }
            states.add(interval.states().get(i).plus(change));
        }
        return states;
    }

    /** Returns the residuals of values = x + h sum_j weight_j k_j. */
    static List<Expr> residuals(List<Expr> values, Interval interval, double[] weights, List<List<Expr>> slopes) {
        List<Expr> reached = advance(interval, weights, slopes);
        return IntStream.range(0, values.size())
                .mapToObj(i -> values.get(i).minus(reached.get(i)))
                .toList();
    }
}
