package io.costate.algorithms.globalization;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Step;
import io.costate.spi.method.Trial;

/**
 * Raises the shift until the model has a minimum and the whole step lowers the merit, and lowers it again after a step
 * that the model predicted well. No shift shortens the way to feasibility, so away from it the length is halved too.
 */
final class AdaptiveShift extends Strategy {
    static final double USUAL_FIRST = 1e-2;

    private static final double GROWTH = 4;
    private static final double GOOD_AGREEMENT = 0.5;
    private static final double GREATEST = 1e30;
    private static final double SHORTEST = 1e-6;

    /** After so many good steps in a row, no shift is tried, so that Newton's rate returns near a solution. */
    private static final int GOOD_STEPS = 2;

    private final double first;
    private final ArmijoAcceptance armijo = new ArmijoAcceptance(ArmijoAcceptance.USUAL_SHARE);
    private double positive;
    private int goodSteps;

    AdaptiveShift(double first) {
        this.first = first;
    }

    @Override
    void reset(LocalModel model) {
        positive = first;
        goodSteps = GOOD_STEPS;
        armijo.reset(model);
    }

    @Override
    Move advance(LocalModel model) {
        double fraction = 1;
        int trials = 0;
        for (double shift = goodSteps >= GOOD_STEPS ? 0 : positive;
                shift < GREATEST && fraction > SHORTEST;
                shift = shift == 0 ? positive : GROWTH * shift) {
            Verdict verdict = model.factor(shift);
            if (verdict == Verdict.NOT_FINITE) {
                return Move.NOT_FINITE;
            }
            if (verdict == Verdict.FACTORED) {
                Step step = model.step();
                Trial trial = armijo.begin(model, step, fraction);
                trials += armijo.trials();
                if (armijo.isEnough(step, trial)) {
                    adapt(shift, armijo.merit().agreement(trial, step, armijo.length()) > GOOD_AGREEMENT);
                    trial.accept();
                    return taken(step, shift, armijo.length(), trials);
                }
                fraction /= model.infeasibility() > Rounding.ofInfeasibility(model) ? 2 : 1;
                goodSteps = 0;
            }
        }
        return trials == 0 ? Move.NO_MINIMUM : Move.REJECTED;
    }

    private void adapt(double shift, boolean good) {
        goodSteps = good ? goodSteps + 1 : 0;
        if (shift > 0) {
            positive = Math.max(Double.MIN_NORMAL, shift / (good ? GROWTH * GROWTH : 2));
        }
    }
}
