package io.costate.algorithms.globalization;

import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Method;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.Outcome;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Point;
import org.jspecify.annotations.Nullable;

/** Step 1 of Algorithm 3.1: the chosen algorithm descends on the barrier, until (3.9) holds. An adaptive shift guards
 * it, since a line search alone does little for a Hessian that is flat, as Gauss-Newton's is for a cost at the end.
 */
final class CenterFinder {
    private static final int MOST_STEPS = 300;

    /** So many steps that gain nothing beyond rounding show that (3.9) asks for more digits than there are. */
    private static final int IDLE_STEPS = 3;

    private final CenterProgram program;
    private final InverseBarrier barrier;
    private final ControlSpace controls;
    private final Method method;
    private final Strategy strategy;
    private final double epsilon;
    private final double tolerance;
    private final Point start;
    private final double[] rows;
    private LocalModel model;
    private double costSlope;
    private int steps;

    @SuppressWarnings("NullAway.Init") // begin makes the model
    CenterFinder(CenterProgram program, InverseBarrier barrier, ControlSpace controls, Context context) {
        this.program = program;
        this.barrier = barrier;
        this.controls = controls;
        method = context.method(program);
        tolerance = context.tolerance();
        strategy = new AdaptiveShift(AdaptiveShift.USUAL_FIRST);
        epsilon = context.option(BarrierCenters.EPSILON);
        start = new Point(program);
        rows = new double[program.rows().size()];
    }

    /** Starts on the ray from one center through the next, at the best of a few ratios. The last of them is 0. */
    void begin(double[] before, double[] last, double ratio) {
        double best = 0;
        double least = barrierAt(before, last, 0);
        for (double tried = ratio; tried > 0.1 * ratio; tried /= 2) {
            double value = barrierAt(before, last, tried);
            best = value < least ? tried : best;
            least = value < least ? value : least;
        }
        controls.extrapolate(before, last, best, start.x());
        method.start(start);
        renewModel();
        strategy.reset(model);
        steps = 0;
    }

    private double barrierAt(double[] before, double[] last, double ratio) {
        controls.extrapolate(before, last, ratio, start.x());
        double sum = 0;
        for (int stage = 0; stage < program.layout().orElseThrow().stages(); stage++) {
            sum += program.advance(stage, start.x(), rows);
        }
        return sum;
    }

    private void renewModel() {
        costSlope = program.weighCost();
        model = method.model();
    }

    /** Descends as far as it can. Returns an outcome only if a limit of the solve is reached. */
    @Nullable
    Outcome descend(Monitor monitor) {
        int idle = 0;
        double leastGradient = Double.POSITIVE_INFINITY;
        while (steps < MOST_STEPS && idle < IDLE_STEPS && (steps == 0 || !isCentered())) {
            Outcome limit = monitor.reviewAuxiliary("centering", model);
            if (limit != null) {
                return limit;
            }
            double cost = model.cost();
            leastGradient = Math.min(leastGradient, model.optimality().stationarity());
            Strategy.Move move = strategy.advance(model);
            if (move != Strategy.Move.TAKEN && move != Strategy.Move.NEGLIGIBLE) {
                break;
            }
            steps++;
            renewModel();
            boolean gains = model.cost() < cost - Rounding.of(cost)
                    || model.optimality().stationarity() < 0.9 * leastGradient;
            idle = gains && move == Strategy.Move.TAKEN ? 0 : idle + 1;
        }
        return null;
    }

    /** (3.9), or else a gradient so small that the solve's own tolerance could not tell. */
    private boolean isCentered() {
        return controls.proximalDecrease(model, 1 / barrier.scale()) >= -epsilon
                || model.optimality().error() <= 0.1 * tolerance * costSlope;
    }

    LocalModel model() {
        return model;
    }

    int steps() {
        return steps;
    }

    double shift() {
        return strategy.shift();
    }
}
