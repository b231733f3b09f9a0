package io.costate.algorithms.globalization;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.ShiftControl;
import io.costate.spi.method.Step;
import io.costate.spi.method.Trial;
import org.jspecify.annotations.Nullable;

/**
 * One iteration of Coleman and Liao's Algorithm 3. For an interior-point method the radius bounds the step's tangential
 * part, and backtracking tames the normal part.
 */
final class NocedalYuan extends Strategy {
    private static final double LEAST_SHIFT = 1e-30;
    private static final double GREATEST_SHIFT = 1e30;
    private static final int MOST_NEWTON_STEPS = 50;

    private final TrustRules rules;
    private final double firstRadius;
    private final ArmijoAcceptance armijo = new ArmijoAcceptance(ArmijoAcceptance.USUAL_SHARE);
    private double radius;
    private double lambda;

    NocedalYuan(TrustRules rules, double firstRadius) {
        this.rules = rules;
        this.firstRadius = firstRadius;
    }

    @Override
    void reset(LocalModel model) {
        radius = firstRadius;
        lambda = 0;
        armijo.reset(model);
    }

    @Override
    Move advance(LocalModel model) {
        // (i) Solve the subproblem.
        double last = lambda;
        lambda = 0;
        Verdict verdict = factorDefinite(model, last);
        Step step = verdict == Verdict.FACTORED ? stepWithinRadius(model, last) : null;
        if (step == null) {
            return Move.of(verdict);
        }
        double norm = step.norm(1);
        boolean feasible = model.infeasibility() <= Rounding.ofInfeasibility(model);
        // (ii) Take the whole step if it lowers f. Otherwise search along it, and shrink the radius to what was taken.
        Trial trial = armijo.begin(model, step, 1);
        if (armijo.merit().reduction(trial) > 0 || armijo.isEnough(step, trial)) {
            radius = rules.afterWholeStep(radius, norm, armijo.merit().agreement(trial, step, armijo.length()));
            trial.accept();
        } else if (armijo.shorten(step)) {
            radius = Math.max(Double.MIN_NORMAL, rules.afterBacktracking(radius, norm, armijo.length(), feasible));
        } else {
            return Move.REJECTED;
        }
        return taken(step, lambda, armijo.length(), armijo.trials());
    }

    /** Algorithm lambda: raises the shift until H + lambda I is positive definite. */
    private Verdict factorDefinite(LocalModel model, double last) {
        Verdict verdict = model.factor(lambda);
        while (verdict != Verdict.FACTORED && verdict != Verdict.NOT_FINITE && lambda < GREATEST_SHIFT) {
            double gradientOverRadius = ((ShiftControl) model).gradientNorm() / radius;
            lambda = Math.max(LEAST_SHIFT, rules.nextShift(lambda, last, gradientOverRadius));
            verdict = model.factor(lambda);
        }
        return verdict;
    }

    /** Algorithm 2: Newton's method on gamma/radius - 1/|d|. Aiming inside the radius makes the loop end. */
    private @Nullable Step stepWithinRadius(LocalModel model, double last) {
        Step step = model.step();
        for (int round = 0; round < MOST_NEWTON_STEPS && step.norm(1) > radius; round++) {
            double norm = step.norm(1);
            double rise = norm
                    * norm
                    / ((ShiftControl) model).inverseCurvature()
                    * (rules.overshoot() * norm - radius)
                    / radius;
            lambda = rise > 0 && rise < GREATEST_SHIFT
                    ? lambda + rise
                    : Math.max(2 * lambda, ((ShiftControl) model).gradientNorm() / radius);
            // DDP's Hessian changes with the shift, so a larger one is not sure to be definite.
            if (factorDefinite(model, last) != Verdict.FACTORED) {
                return null;
            }
            step = model.step();
        }
        return step;
    }

    @Override
    void note(Monitor monitor) {
        monitor.note("radius", radius);
    }
}
