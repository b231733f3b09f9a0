package io.costate.algorithms.refinement;

import io.costate.spi.discretize.Mesh;
import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Series;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The fractions of the horizon that should be nodes: the ends of windows, the knots of series, and the peaks of pulses. */
final class Breakpoints {
    private static final double SAME = 1e-9;

    private final NavigableSet<Double> fractions = new TreeSet<>(List.of(0.0, 1.0));

    /** Knots are left out if there are more than so many. */
    Breakpoints(Problem problem, int mostKnots) {
        problem.constraints().stream()
                .flatMap(constraint -> constraint.window().stream())
                .flatMap(window -> Stream.of(window.from(), window.to()))
                .forEach(time -> add(fraction(problem, time)));
        double[] knots = DoubleStream.concat(knots(problem), pulses(problem))
                .filter(f -> f > 0 && f < 1)
                .distinct()
                .toArray();
        if (knots.length <= mostKnots) {
            DoubleStream.of(knots).forEach(this::add);
        }
    }

    private void add(double fraction) {
        if (fraction > 0
                && fraction < 1
                && fractions.subSet(fraction - SAME, fraction + SAME).isEmpty()) {
            fractions.add(fraction);
        }
    }

    /** Returns where a window's end lies. The solver refuses one that moves, so any values of the variables serve. */
    static double fraction(Problem problem, Expr time) {
        Horizon horizon = problem.horizon();
        Map<Expr, Expr> values = new HashMap<>(problem.parameterValues());
        problem.variables().forEach(v -> values.put(v.symbol(), Expr.constant(Math.E + values.size())));
        return time.minus(horizon.start())
                .over(horizon.end().minus(horizon.start()))
                .substitute(values)
                .evaluate();
    }

    private static Expr timeAt(Horizon horizon, Expr fraction) {
        return horizon.start().plus(horizon.end().minus(horizon.start()).times(fraction));
    }

    /** Under a free horizon the time is no function of the fraction alone, and there are none. */
    private static DoubleStream pulses(Problem problem) {
        Horizon horizon = problem.horizon();
        Expr fraction = Expr.symbol("fraction");
        Expr time = timeAt(horizon, fraction);
        Map<Expr, Expr> values = new HashMap<>(problem.parameterValues());
        values.put(horizon.time(), time.substitute(problem.parameterValues()));
        return Pulses.in(Model.formulas(problem).substitute(values), fraction);
    }

    /** A knot has a fixed place if the series is read at a + b*fraction, with constant a and b. Others give NaN. */
    private static DoubleStream knots(Problem problem) {
        Horizon horizon = problem.horizon();
        Expr fraction = Expr.symbol("fraction");
        Expr time = timeAt(horizon, fraction);
        Tape tape = Model.formulas(problem);
        return IntStream.range(0, tape.size())
                .filter(step ->
                        tape.node(step).op() == Op.CALL && tape.node(step).function() instanceof Series)
                .boxed()
                .flatMapToDouble(step -> {
                    Expr argument = tape.node(tape.call(step).argument(0))
                            .substitute(Map.of(horizon.time(), time))
                            .substitute(problem.parameterValues());
                    double a = argument.substitute(Map.of(fraction, Expr.ZERO)).value();
                    double b = Calculus.gradient(argument, List.of(fraction))
                            .get(0)
                            .value();
                    return DoubleStream.of(((Series) tape.node(step).function()).times())
                            .map(knot -> (knot - a) / b);
                });
    }

    /** Returns a mesh with a node on each, and no interval longer than one of so many equal ones. */
    Mesh mesh(int intervals) {
        if (fractions.stream().allMatch(f -> Math.abs(f - Math.rint(f * intervals) / intervals) < SAME / 10)) {
            return Mesh.equal(intervals);
        }
        Mesh bare = Mesh.of(fractions.stream().mapToDouble(f -> f).toArray());
        return Splitter.split(
                bare,
                IntStream.range(0, bare.intervals())
                        .map(k -> (int) Math.ceil(bare.width(k) * intervals - SAME))
                        .toArray());
    }
}
