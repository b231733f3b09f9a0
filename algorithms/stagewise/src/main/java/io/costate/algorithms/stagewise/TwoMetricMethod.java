package io.costate.algorithms.stagewise;

import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Step;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;

/**
 * A control near a bound that the gradient pushes outward is held: it takes a gradient step. The others take Newton's
 * step for themselves alone, and the trial point is projected onto the bounds.
 */
final class TwoMetricMethod extends RolloutMethod {
    /** A diagonal this large takes a control out of the Newton system. */
    private static final double PINNED = 1e20;

    /** The widest band along a bound in which a control may be held, relative to its range. */
    private static final double BAND = 1e-2;

    private final Limits bounds;
    private final boolean[] held;
    private double shift;

    TwoMetricMethod(Program program, Context context) {
        super(program, context, false);
        bounds = program.variables();
        held = new boolean[bounds.size()];
    }

    @Override
    public LocalModel model() {
        super.model();
        double[] u = nominal.point.x();
        double[] g = nominal.gradient();
        double squaredResidual = 0;
        for (int i : nominal.controls) {
            double residual = bounds.nearest(i, u[i] - g[i]) - u[i];
            squaredResidual += residual * residual;
        }
        // The band closes with the projected gradient, so that in the end only active bounds are in it.
        double reach = Math.sqrt(squaredResidual);
        for (int i : nominal.controls) {
            double room = g[i] > 0 ? u[i] - bounds.lower(i) : bounds.upper(i) - u[i];
            held[i] = g[i] != 0 && room <= Math.min(reach, BAND * Math.min(1, bounds.upper(i) - bounds.lower(i)));
            nominal.point.z()[i] = room == 0 ? -g[i] : 0;
        }
        nominal.measure();
        return this;
    }

    @Override
    public Verdict factor(double newShift) {
        shift = newShift;
        double[] diagonal = hessian.shift(shift);
        for (int i : nominal.controls) {
            diagonal[i] += held[i] ? PINNED : 0;
        }
        return hessian.factorization().factor();
    }

    @Override
    public Step step() {
        double[] u = nominal.point.x();
        double[] g = nominal.gradient();
        double[] d = step.direction();
        hessian.solve(-1, g, d);
        for (int i : nominal.controls) {
            // The second metric is the shift alone: without one, a held control goes all the way to its bound.
            d[i] = held[i] ? bounds.nearest(i, u[i] - g[i] / shift) - u[i] : d[i];
        }
        hessian.propagate(d);
        return step.measured();
    }
}
