package io.costate.algorithms.stagewise;

import io.costate.spi.linear.FeedbackGains;
import io.costate.spi.method.Step;
import io.costate.spi.method.Trial;
import io.costate.spi.program.Segment;
import org.jspecify.annotations.Nullable;

/**
 * The curve u = ubar + length*d, held within the bounds, with the states rolled out. With gains K it is the feedback
 * rollout: each control also answers how far its state has left the linear prediction, which is u = ubar + length*k +
 * K (x - xbar) for the model's own step.
 */
final class RolloutStep implements Step, Trial {
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final Nominal nominal;
    private final ReducedHessian hessian;
    private final @Nullable FeedbackGains gains;
    private final double[] direction;
    private final double[] x;
    private final double[] rows;
    private final double[] change;
    private double slope;
    private double norm;
    private boolean negligible;
    private double cost;

    RolloutStep(Nominal nominal, ReducedHessian hessian, @Nullable FeedbackGains gains) {
        this.nominal = nominal;
        this.hessian = hessian;
        this.gains = gains;
        direction = new double[nominal.layout.variables()];
        x = new double[direction.length];
        rows = new double[nominal.rows.length];
        change = new double
                [nominal.layout.segments().stream()
                        .mapToInt(s -> s.shape().variables())
                        .max()
                        .orElse(0)];
    }

    /** Returns d for the caller to write, states included, before it calls {@link #measured}. */
    double[] direction() {
        return direction;
    }

    Step measured() {
        slope = nominal.dot(nominal.gradient(), direction);
        norm = Math.sqrt(nominal.dot(direction, direction));
        negligible = true;
        for (int n = 0; negligible && n < nominal.controls.length; n++) {
            int i = nominal.controls[n];
            negligible = Math.abs(direction[i])
                    <= ROUNDING * (1 + Math.abs(nominal.point.x()[i]));
        }
        return this;
    }

    @Override
    public double maxLength() {
        return 1;
    }

    @Override
    public double slope() {
        return slope;
    }

    @Override
    public double predictedReduction(double length) {
        return -length * (slope + length * hessian.curvature(direction) / 2);
    }

    @Override
    public double norm(double length) {
        return length * norm;
    }

    @Override
    public boolean isNegligible() {
        return negligible;
    }

    @Override
    public Trial trial(double length) {
        cost = 0;
        for (int s = 0; s < nominal.layout.segments().size(); s++) {
            Segment segment = nominal.layout.segments().get(s);
            for (int k = 0; k < segment.count() && Double.isFinite(cost); k++) {
                setControls(segment, k, length);
                cost += nominal.stages.advance(segment.firstStage() + k, x, rows);
            }
        }
        // A state that is not finite leaves its row so, even where no cost depends on it.
        for (double row : rows) {
            cost += Double.isFinite(cost) ? row : 0;
        }
        cost = Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY;
        return this;
    }

    private void setControls(Segment segment, int k, double length) {
        double[] bar = nominal.point.x();
        int first = segment.variable(k);
        int states = segment.shape().states();
        if (gains != null) {
            for (int j = 0; j < states; j++) {
                change[j] = x[first + j] - bar[first + j] - length * direction[first + j];
            }
            gains.feedback(segment.firstStage() + k, change);
        }
        for (int j = states; j < segment.shape().variables(); j++) {
            int i = first + j;
            x[i] = nominal.program.variables().nearest(i, bar[i] + length * direction[i] + change[j]);
        }
    }

    @Override
    public double cost() {
        return cost;
    }

    @Override
    public double infeasibility() {
        return Double.isFinite(cost) ? 0 : cost;
    }

    @Override
    public void accept() {
        System.arraycopy(x, 0, nominal.point.x(), 0, x.length);
        nominal.cost = cost;
    }
}
