package io.costate.algorithms.globalization;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Method;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Search;
import io.costate.spi.method.Step;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import org.jspecify.annotations.Nullable;

/** The filter method's main loop. */
final class FilterSearch implements Search {
    /** After so many steps in a row that are lost in rounding, at one barrier weight, nothing more can change. */
    private static final int NEGLIGIBLE_STEPS = 3;

    /** A feasible iterate whose step fails is tried again with this shift, and then with a hundred times more each time. */
    private static final double FIRST_DAMPING = 1e-6;

    private static final double MOST_DAMPING = 1e8;

    /** So many steps in a row below this length, away from feasibility, call for restoration as a failed one does. */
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
    private final InertiaCorrection inertia = new InertiaCorrection();
    private final FilterAcceptance acceptance;
    private @Nullable Restoration restoration;
    private LocalModel model;
    private int negligibleSteps;
    private int shortSteps;
    private double shiftLimit;

    @SuppressWarnings("NullAway.Init") // each run begins by making the model
    FilterSearch(Program program, Context context) {
        this.program = program;
        this.context = context;
        method = context.method(program);
        acceptance = new FilterAcceptance(context.option(FilterLineSearch.CORRECTIONS));
    }

    @Override
    public Outcome run(Point point, Monitor monitor) {
        method.start(point);
        model = method.model();
        inertia.reset();
        acceptance.reset(model);
        shiftLimit = FIRST_SHIFT_LIMIT;
        negligibleSteps = 0;
        shortSteps = 0;
        Outcome outcome = monitor.review(model);
        while (outcome == null) {
            outcome = iterate(monitor);
            outcome = outcome == null ? monitor.review(model) : outcome;
        }
        point.copyFrom(model.point());
        return outcome;
    }

    private @Nullable Outcome iterate(Monitor monitor) {
        if (shortSteps >= SHORT_STEPS && !isFeasible()) {
            return restore(monitor);
        }
        for (double floor = 0; floor <= MOST_DAMPING; floor = Math.max(FIRST_DAMPING, 100 * inertia.shift())) {
            Verdict verdict = inertia.factor(model, floor);
            if (verdict != Verdict.FACTORED) {
                return InertiaCorrection.failure(verdict, monitor);
            }
            if (inertia.shift() > shiftLimit && floor == 0) {
                shiftLimit *= 10;
                inertia.reset();
                return isFeasible() ? restartHere() : restore(monitor);
            }
            Step step = model.step();
            negligibleSteps = step.isNegligible() ? negligibleSteps + 1 : 0;
            if (negligibleSteps > NEGLIGIBLE_STEPS) {
                return isFeasible() ? monitor.stalled("the steps are lost in rounding") : restore(monitor);
            }
            if (acceptance.advance(model, step)) {
                monitor.stepTaken(inertia.shift(), acceptance.length(), acceptance.trials());
                shortSteps = acceptance.length() < SHORT ? shortSteps + 1 : 0;
                double barrier = model.barrier();
                model = method.model();
                negligibleSteps = model.barrier() == barrier ? negligibleSteps : 0;
                return null;
            }
            if (!isFeasible()) {
                return restore(monitor);
            }
            acceptance.clear();
        }
        return monitor.stalled("no step reduces the cost");
    }

    private @Nullable Outcome restartHere() {
        resumesAt(model.point().x());
        return null;
    }

    private boolean isFeasible() {
        return model.optimality().feasibility() <= Restoration.FEASIBLE * context.tolerance();
    }

    private @Nullable Outcome restore(Monitor monitor) {
        if (restoration == null) {
            restoration = new Restoration(program, context);
        }
        acceptance.barIterate();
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
        if (isFeasible()) {
            acceptance.clear();
        }
        return acceptance.admits(model);
    }
}
