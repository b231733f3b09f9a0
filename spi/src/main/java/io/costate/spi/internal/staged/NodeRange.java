package io.costate.spi.internal.staged;

import io.costate.spi.InputException;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** The nodes at or after which a path constraint holds, both ends included. */
record NodeRange(int first, int last) {
    /** A window's end may miss a point by this much of the horizon, for rounding. */
    private static final double SLACK = 1e-9;

    /** Returns the nodes up to {@code last} for which the point that lies {@code beyond} an interval later is in the window. */
    static NodeRange of(Discretization discretization, Constraint constraint, double beyond, int last) {
        Constraint.Window window = constraint.window().orElse(null);
        if (window == null) {
            return new NodeRange(0, last);
        }
        Problem problem = discretization.problem();
        Mesh mesh = discretization.mesh();
        double from = Math.ceil(mesh.position(fraction(problem, window.from(), constraint) - SLACK) - beyond);
        double to = Math.floor(mesh.position(fraction(problem, window.to(), constraint) + SLACK) - beyond);
        return new NodeRange((int) Math.max(0, from), (int) Math.min(last, to));
    }

    /** Returns how far along the horizon a time lies, which must not depend on variables or open parameters. */
    private static double fraction(Problem problem, Expr time, Constraint constraint) {
        Horizon horizon = problem.horizon();
        Expr fraction = time.minus(horizon.start())
                .over(horizon.end().minus(horizon.start()))
                .substitute(problem.parameterValues());
        SplittableRandom random = new SplittableRandom(1);
        double[] samples = new double[3];
        for (int i = 0; i < samples.length; i++) {
            Map<Expr, Expr> values = new HashMap<>();
            double size = Math.pow(100, i - 1);
            fraction.symbols().forEach(symbol -> values.put(symbol, Expr.constant(size * random.nextDouble(1, 2))));
            samples[i] = fraction.substitute(values).value();
            if (!(Math.abs(samples[i] - samples[0]) <= SLACK)) {
                throw new InputException(
                        constraint.location(),
                        "the window's end '" + time + "' moves against the mesh as "
                                + fraction.symbols().stream().map(Expr::name).collect(Collectors.joining(" or "))
                                + " changes;" + " state it as a fixed fraction of the horizon, such as T/2");
            }
        }
        return samples[1];
    }

    boolean isEmpty() {
        return first > last;
    }

    boolean contains(int node) {
        return first <= node && node <= last;
    }
}
