package io.costate.algorithms.globalization;

import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Method;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import org.jspecify.annotations.Nullable;

/** The loop around a strategy. Where an algorithm's iterates may be infeasible, restoration takes over when it is stuck. */
final class Descent implements Search {
    /** After so many steps in a row that are lost in rounding, at one barrier weight, nothing more can change. */
    private static final int NEGLIGIBLE_STEPS = 3;

    /** So many steps in a row below SHORT, away from feasibility, call for restoration as a failed one does. */
    private static final int SHORT_STEPS = 10;

    private static final double SHORT = 0.1;

    /**
     * A shift feeds the multipliers, and they the negative curvature. One above this shows that they have run away, so
     * they are estimated afresh. The limit grows tenfold each time, in case the curvature is real.
     */
    private static final double FIRST_SHIFT_LIMIT = 1e7;

    private final Program program;
    private final Context context;
    private final Method method;
    private final Strategy strategy;
    private final boolean rescues;
    private @Nullable Restoration restoration;
    private LocalModel model;
    private int negligibleSteps;
    private int shortSteps;
    private double shiftLimit;

    @SuppressWarnings("NullAway.Init") // each run begins by making the model
    private Descent(Program program, Context context, Strategy strategy, boolean rescues) {
        this.program = program;
        this.context = context;
        this.method = context.method(program);
        this.strategy = strategy;
        this.rescues = rescues;
    }

    static Descent of(Program program, Context context, Strategy strategy) {
        return new Descent(program, context, strategy, context.isProvided(Trait.INFEASIBLE_ITERATES));
    }

    /** Makes a loop that takes the strategy's steps and no others. */
    static Descent unaided(Program program, Context context, Strategy strategy) {
        return new Descent(program, context, strategy, false);
    }

    @Override
    public Outcome run(Point point, Monitor monitor) {
        method.start(point);
        model = method.model();
        strategy.reset(model);
        shiftLimit = FIRST_SHIFT_LIMIT;
        negligibleSteps = 0;
        shortSteps = 0;
        Outcome outcome = null;
        while (outcome == null) {
            strategy.note(monitor);
            outcome = monitor.review(model);
            outcome = outcome == null ? iterate(monitor) : outcome;
        }
        point.copyFrom(model.point());
        return outcome;
    }

    private @Nullable Outcome iterate(Monitor monitor) {
        Strategy.Move move = strategy.advance(model);
        return switch (move) {
            case TAKEN, NEGLIGIBLE -> afterStep(move == Strategy.Move.NEGLIGIBLE, monitor);
            case REJECTED -> needsRestoration() ? restore(monitor) : monitor.stalled("no step is acceptable");
            case NO_MINIMUM, NOT_FINITE -> strategy.failure(move, monitor);
        };
    }

    private @Nullable Outcome afterStep(boolean negligible, Monitor monitor) {
        strategy.report(monitor);
        double barrier = model.barrier();
        model = method.model();
        negligibleSteps = negligible && model.barrier() == barrier ? negligibleSteps + 1 : 0;
        shortSteps = strategy.length() < SHORT ? shortSteps + 1 : 0;
        boolean ranAway = rescues && strategy.shift() > shiftLimit;
        shiftLimit *= ranAway ? 10 : 1;
        if ((ranAway || shortSteps >= SHORT_STEPS || negligibleSteps > NEGLIGIBLE_STEPS) && needsRestoration()) {
            return restore(monitor);
        }
        if (ranAway) {
            resumesAt(model.point().x());
        } else if (negligibleSteps > NEGLIGIBLE_STEPS) {
            Outcome outcome = monitor.review(model);
            return outcome == null ? monitor.stalled("the steps are lost in rounding") : outcome;
        }
        return null;
    }

    private boolean needsRestoration() {
        return rescues && !Restoration.isFeasible(model, context.tolerance());
    }

    private @Nullable Outcome restore(Monitor monitor) {
        Outcome stop = monitor.review(model);
        if (stop != null) {
            return stop;
        }
        if (restoration == null) {
            restoration = new Restoration(program, context);
        }
        shortSteps = 0;
        negligibleSteps = 0;
        Outcome outcome = restoration.run(model.point().x(), this::resumesAt, monitor);
        if (outcome != null) {
            method.moveTo(restoration.x());
            model = method.model();
        }
        return outcome;
    }

    /** Moves to a more feasible point, and tells whether the search can go on from there. */
    private boolean resumesAt(double[] x) {
        method.moveTo(x);
        model = method.model();
        return Double.isFinite(model.cost())
                && strategy.resumes(model, Restoration.isFeasible(model, context.tolerance()));
    }
}
