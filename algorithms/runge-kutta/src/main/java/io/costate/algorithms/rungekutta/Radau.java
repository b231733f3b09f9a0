package io.costate.algorithms.rungekutta;

import io.costate.spi.discretize.Discretizer;
import io.costate.spi.discretize.Interval;
import io.costate.spi.expr.Expr;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Options;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Radau IIA collocation on s points: X_i = x + h sum_j a_ij f(t + c_j h, X_j, u_j) and x+ = X_s. It is L-stable, and with a
 * control value at each point the optimum has the order 2s - 1 too.
 */
public final class Radau implements Discretizer {
    private static final Option<String> ORDER = Option.choice(
            "order", List.of("5", "1", "3", "7", "9"), "The order 2s - 1, for s points in each interval.");

    @Override
    public String id() {
        return "radau";
    }

    @Override
    public String description() {
        return "Radau IIA collocation, with a control at each point; of high order, and damping on stiff models.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(ORDER);
    }

    @Override
    public int order(Options options) {
        return Integer.parseInt(options.option(ORDER));
    }

    @Override
    public List<Expr> step(Interval interval, Options options) {
        int points = (order(options) + 1) / 2;
        RadauTableau tableau = new RadauTableau(points);
        int n = interval.states().size();
        List<Expr> guesses = Collections.nCopies(points, interval.states()).stream()
                .flatMap(List::stream)
                .toList();
        List<Expr> solution = interval.solve(guesses, unknowns -> {
            IntFunction<List<Expr>> atPoint = i -> unknowns.subList(i * n, (i + 1) * n);
            List<List<Expr>> slopes = new ArrayList<>();
            for (int i = 0; i < points; i++) {
                slopes.add(interval.collocate(tableau.fraction(i), atPoint.apply(i)));
            }
            return IntStream.range(0, points)
                    .mapToObj(i -> Increments.residuals(atPoint.apply(i), interval, tableau.weights(i), slopes))
                    .flatMap(List::stream)
                    .toList();
        });
        return solution.subList((points - 1) * n, points * n);
    }
}
