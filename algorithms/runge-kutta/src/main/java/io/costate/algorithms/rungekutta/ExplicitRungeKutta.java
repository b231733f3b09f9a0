package io.costate.algorithms.rungekutta;

import io.costate.spi.discretize.Discretizer;
import io.costate.spi.discretize.Interval;
import io.costate.spi.expr.Expr;
import io.costate.spi.plugin.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** k_i = f(t + c_i h, x + h sum_j a_ij k_j) with c_i = sum_j a_ij, and x+ = x + h sum_i b_i k_i. */
abstract class ExplicitRungeKutta implements Discretizer {
    private final double[][] a;
    private final double[] b;

    /** Row i of {@code a} has the i entries left of the diagonal. */
    ExplicitRungeKutta(double[][] a, double[] b) {
        this.a = a;
        this.b = b;
    }

    @Override
    public final List<Expr> step(Interval interval, Options options) {
        List<List<Expr>> slopes = new ArrayList<>();
        for (double[] row : a) {
            slopes.add(interval.rates(Arrays.stream(row).sum(), Increments.advance(interval, row, slopes)));
        }
        return Increments.advance(interval, b, slopes);
    }
}
