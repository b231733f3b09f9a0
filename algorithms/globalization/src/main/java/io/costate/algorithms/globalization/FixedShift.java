package io.costate.algorithms.globalization;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Step;
import io.costate.spi.method.Trial;

/** Takes every step whole, at one shift. */
final class FixedShift extends Strategy {
    private final double fixed;
    private final String advice;

    FixedShift(double fixed, String advice) {
        this.fixed = fixed;
        this.advice = advice;
    }

    @Override
    void reset(LocalModel model) {}

    @Override
    Move advance(LocalModel model) {
        Verdict verdict = model.factor(fixed);
        if (verdict != Verdict.FACTORED) {
            return Move.of(verdict);
        }
        Step step = model.step();
        Trial trial = step.trial(step.maxLength());
        if (!Double.isFinite(trial.cost())) {
            return Move.REJECTED;
        }
        double length = step.maxLength();
        trial.accept();
        return taken(step, fixed, length, 1);
    }

    @Override
    String adviceOnCurvature() {
        return "the local model has no minimum here; " + advice;
    }
}
