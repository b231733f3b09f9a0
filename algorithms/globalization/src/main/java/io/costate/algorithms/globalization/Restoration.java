package io.costate.algorithms.globalization;

import io.costate.spi.Status;
import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Method;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.Outcome;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Feasibility restoration: when no step is acceptable, the same algorithm minimizes the violation alone, until the strategy
 * can go on. A minimum of the violation above zero shows that the problem is locally infeasible.
 */
final class Restoration {
    /** Up to this multiple of the tolerance, a violation is no cause for restoration and no proof of infeasibility. */
    static final double FEASIBLE = 100;

    private static final double REDUCTION = 0.5;

    /** The violation is flat along the constraints. This shift keeps the steps near, away from far minima such as a horizon of zero. */
    private static final double PROXIMITY = 1e-2;

    /** After so many steps the shift is what holds them back, and it falls while they are whole. */
    private static final int PATIENCE = 30;

    private static final double PROXIMITY_FALL = 4;

    private final ElasticProgram elastic;
    private final Method method;
    private final double tolerance;
    private final FilterStrategy strategy;
    private final double[] x;
    private final Point start;

    Restoration(Program program, Context context) {
        elastic = new ElasticProgram(program);
        method = context.method(elastic);
        tolerance = context.tolerance();
        strategy = new FilterStrategy(FilterLineSearch.USUAL_CORRECTIONS, tolerance);
        x = new double[program.variables().size()];
        start = new Point(elastic);
    }

    static boolean isFeasible(LocalModel model, double tolerance) {
        return model.optimality().feasibility() <= FEASIBLE * tolerance;
    }

    /** Returns the last point reached, in the variables of the original program. */
    double[] x() {
        return x;
    }

    /** Returns null as soon as {@code resumes} takes a point, and else the reason why it never did. */
    @Nullable
    Outcome run(double[] from, Predicate<double[]> resumes, Monitor monitor) {
        System.arraycopy(from, 0, x, 0, x.length);
        double target = REDUCTION * elastic.violation(x);
        LocalModel model = startAtX();
        double proximity = PROXIMITY;
        int steps = 0;
        while (true) {
            Strategy.Move move = strategy.advance(
                    model, proximity * Math.min(1, model.optimality().error()));
            if (move == Strategy.Move.NO_MINIMUM || move == Strategy.Move.NOT_FINITE) {
                return strategy.failure(move, monitor);
            }
            strategy.report(monitor);
            proximity = ++steps > PATIENCE && strategy.length() == 1
                    ? proximity / PROXIMITY_FALL
                    : Math.min(PROXIMITY, PROXIMITY_FALL * proximity);
            double barrier = model.barrier();
            model = method.model();
            elastic.extract(model.point().x(), x);
            double violation = elastic.violation(x);
            if (violation <= target && resumes.test(x)) {
                return null;
            }
            Outcome stop = monitor.reviewAuxiliary("restoration", model);
            if (stop != null) {
                return stop;
            }
            boolean stuck = move != Strategy.Move.TAKEN && model.barrier() == barrier;
            if (model.optimality().error() <= tolerance || stuck) {
                if (violation <= target) {
                    // The weight of the violation was set for a much larger one, so it was minimized only roughly.
                    target = REDUCTION * violation;
                    model = startAtX();
                } else {
                    return atMinimum(model, violation, monitor);
                }
            }
        }
    }

    private LocalModel startAtX() {
        elastic.embed(x, start.x());
        method.start(start);
        LocalModel model = method.model();
        strategy.reset(model);
        return model;
    }

    private Outcome atMinimum(LocalModel model, double violation, Monitor monitor) {
        boolean isMinimum = model.optimality().error() <= FEASIBLE * tolerance
                && model.factor(FEASIBLE * tolerance) != Verdict.WRONG_INERTIA;
        return isMinimum && violation > FEASIBLE * tolerance
                ? new Outcome(Status.INFEASIBLE, "the constraints' violation has a local minimum above zero")
                : monitor.stalled("the constraints' violation cannot be reduced");
    }
}
