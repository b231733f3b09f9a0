package io.costate.algorithms.pathfollowing;

import java.util.Optional;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.ContinuousOutputModel;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;

/** Dormand and Prince's rule of order 8, with a solution that can be read at any time and takes so many bytes at most. */
record Integrator(long mostBytes) {
    static final double ACCURACY = 1e-12;

    private static final int MOST_EVALUATIONS = 500_000;

    /** Commons Math keeps some 30 vectors for each step of 15 evaluations. */
    private static final int VECTORS_PER_EVALUATION = 2;

    /** A system of differential equations, given by its rates. */
    interface Rates {
        double[] at(double time, double[] values);
    }

    /** Returns nothing if the solution is not finite, or needs steps that are too short or too many. */
    Optional<ContinuousOutputModel> solve(Rates rates, double from, double[] values, double to) {
        double span = Math.abs(to - from);
        long fitting = mostBytes / ((long) VECTORS_PER_EVALUATION * Double.BYTES * values.length);
        var rule = new DormandPrince853Integrator(1e-14 * span, span / 50, ACCURACY, ACCURACY);
        rule.setMaxEvaluations((int) Math.min(MOST_EVALUATIONS, fitting));
        ContinuousOutputModel solution = new ContinuousOutputModel();
        rule.addStepHandler(solution);
        var equations = new FirstOrderDifferentialEquations() {
            @Override
            public int getDimension() {
                return values.length;
            }

            @Override
            public void computeDerivatives(double time, double[] at, double[] out) {
                // The last step may pass the end by a rounding error, where a coefficient need not be defined.
                double inside = Math.max(Math.min(from, to), Math.min(Math.max(from, to), time));
                System.arraycopy(rates.at(inside, at), 0, out, 0, out.length);
                if (!Double.isFinite(Vectors.largest(out))) {
                    // The rule would accept a step whose error is NaN.
                    throw new MathIllegalStateException();
                }
            }
        };
        try {
            rule.integrate(equations, from, values, to, new double[values.length]);
            return Optional.of(solution);
        } catch (MathIllegalArgumentException | MathIllegalStateException e) {
            return Optional.empty();
        }
    }
}
