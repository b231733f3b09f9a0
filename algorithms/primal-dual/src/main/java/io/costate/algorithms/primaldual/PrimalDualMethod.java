package io.costate.algorithms.primaldual;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Method;
import io.costate.spi.method.ShiftControl;
import io.costate.spi.method.Step;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Optimality;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;

/** Step 2 of Algorithm 5.1, cut at the places where a globalization decides. */
final class PrimalDualMethod implements Method, LocalModel, ShiftControl {
    private final Iterate iterate;
    private final Derivatives derivatives;
    private final Optimality optimality;
    private final BarrierSchedule barrier;
    private final NewtonSystem newton;
    private final NewtonStep step;
    private final double push;
    private boolean wasDefinite;

    PrimalDualMethod(Program program, Context context) {
        iterate = new Iterate(program, 0.01 * context.tolerance());
        derivatives = program.newDerivatives();
        optimality = new Optimality(program, context.tolerance());
        barrier = new BarrierSchedule(program, context);
        newton = new NewtonSystem(iterate, derivatives, optimality.lagrangianGradient(), context);
        step = new NewtonStep(iterate, newton, barrier, derivatives.gradient());
        push = context.option(PrimalDual.BOUND_PUSH);
    }

    @Override
    public void start(Point start) {
        wasDefinite = false;
        barrier.reset();
        step.reset();
        iterate.start(start.x(), push, barrier.firstMultiplier(), 0);
    }

    @Override
    public void moveTo(double[] x) {
        wasDefinite = false;
        step.reset();
        iterate.start(x, Math.min(push, barrier.mu()), 0, barrier.mu());
    }

    @Override
    public LocalModel model() {
        Point point = iterate.point;
        iterate.program.differentiate(point.x(), 1, point.y(), derivatives);
        optimality.measure(point, iterate.objective(), iterate.rows, derivatives);
        barrier.update(iterate, optimality, step.isNegligible());
        return this;
    }

    @Override
    public Point point() {
        return iterate.point;
    }

    @Override
    public Optimality optimality() {
        return optimality;
    }

    @Override
    public double cost() {
        return iterate.cost(barrier());
    }

    @Override
    public double infeasibility() {
        return iterate.infeasibility();
    }

    @Override
    public double barrier() {
        return iterate.boundCount() == 0 ? 0 : barrier.mu();
    }

    @Override
    public Verdict factor(double shift) {
        Verdict verdict = newton.factor(shift, barrier.mu());
        wasDefinite = shift == 0 && verdict == Verdict.FACTORED;
        return verdict;
    }

    /** If the step to this point needed no shift, it has just shown the right inertia. */
    @Override
    public boolean hasNegativeCurvature(double margin) {
        return !wasDefinite && factor(margin) == Verdict.WRONG_INERTIA;
    }

    @Override
    public Step step() {
        step.compute();
        return step;
    }

    @Override
    public double gradientNorm() {
        return newton.gradientNorm(barrier.mu());
    }

    @Override
    public double inverseCurvature() {
        return step.inverseCurvature();
    }
}
