package io.costate.algorithms.pathfollowing;

import io.costate.spi.InputException;
import io.costate.spi.problem.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.ode.ContinuousOutputModel;

/**
 * The least value of the Lagrangian from time t on, which is z'P(t)z/2 with z = (y, lambda, 1). With z' = Az + Bu and the
 * integrand (z'Qz + 2u'Sz + u'Ru)/2,
 *
 * <pre>
 * -P' = Q + PA + A'P - (S + B'P)' R^-1 (S + B'P),      u = -R^-1 (S + B'P) z
 * </pre>
 *
 * <p>The block of the states is -K/beta of (48). The columns of lambda and 1 solve (50) for each term of its right-hand
 * side, and the corner sums the integrals of (53). None of this depends on beta or on the iterate.
 */
final class RiccatiEquation {
    /** One solution may take the heap over this. */
    private static final int HEAP_SHARE = 3;

    private final ContinuousForm form;
    private final Problem problem;
    private final int controls;
    private final int size;
    private final ContinuousOutputModel solution;

    RiccatiEquation(ContinuousForm form) {
        this.form = form;
        problem = form.formulas.problem();
        controls = problem.controls().size();
        double end = form.formulas.endTime();
        RealMatrix last = coefficients(form.terminal, end);
        size = last.getRowDimension();
        solution = integrate(this::rate, end, flatten(last), form.formulas.startTime());
    }

    /** Returns P. */
    RealMatrix costToGo(double time) {
        solution.setInterpolatedTime(time);
        return square(solution.getInterpolatedState());
    }

    /** Returns the best controls at z. */
    RealVector control(double time, RealVector z) {
        return gain(time, hamiltonian(time, costToGo(time))).operate(z).mapMultiply(-1);
    }

    /** Returns z over the horizon under the best controls, as in (49). */
    ContinuousOutputModel simulate(double[] initial) {
        Integrator.Rates closedLoop = (time, values) -> {
            RealVector z = new ArrayRealVector(values);
            return dynamics(time).operate(control(time, z).append(z)).toArray();
        };
        return integrate(closedLoop, form.formulas.startTime(), initial, form.formulas.endTime());
    }

    private double[] rate(double time, double[] values) {
        RealMatrix hamiltonian = hamiltonian(time, square(values));
        int last = controls + size - 1;
        RealMatrix saved =
                hamiltonian.getSubMatrix(controls, last, 0, controls - 1).multiply(gain(time, hamiltonian));
        RealMatrix rate = saved.subtract(hamiltonian.getSubMatrix(controls, last, controls, last));
        return flatten(rate.add(rate.transpose()).scalarMultiply(0.5));
    }

    /** Returns [B A]. The multipliers and the 1 are constant. */
    private RealMatrix dynamics(double time) {
        int last = controls + size - 1;
        RealMatrix dynamics = MatrixUtils.createRealMatrix(size, last + 1);
        for (int i = 0; i < form.rates.size(); i++) {
            dynamics.setRow(i, coefficients(form.rates.get(i), time).getRow(last));
            dynamics.multiplyEntry(i, last, 0.5);
        }
        return dynamics;
    }

    /** Returns [R, S + B'P; S' + PB, Q + PA + A'P]. */
    private RealMatrix hamiltonian(double time, RealMatrix costToGo) {
        RealMatrix flow = MatrixUtils.createRealMatrix(controls + size, controls + size);
        flow.setSubMatrix(costToGo.multiply(dynamics(time)).getData(), controls, 0);
        return coefficients(form.running, time).add(flow.add(flow.transpose()));
    }

    /** Returns R^-1 (S + B'P). */
    private RealMatrix gain(double time, RealMatrix hamiltonian) {
        RealMatrix weights = hamiltonian.getSubMatrix(0, controls - 1, 0, controls - 1);
        try {
            return new CholeskyDecomposition(weights, Integrator.ACCURACY, Math.ulp(weights.getNorm()))
                    .getSolver()
                    .solve(hamiltonian.getSubMatrix(0, controls - 1, controls, controls + size - 1));
        } catch (NonPositiveDefiniteMatrixException e) {
            throw refusal("a cost that is not strictly convex in the controls, as" + at(time));
        }
    }

    private ContinuousOutputModel integrate(Integrator.Rates rates, double from, double[] values, double to) {
        return new Integrator(Runtime.getRuntime().maxMemory() / HEAP_SHARE)
                .solve(rates, from, values, to)
                .orElseThrow(
                        () -> refusal("this problem, whose Riccati equation is unbounded, too stiff or too large"));
    }

    /** Cholesky's decomposition would succeed on a coefficient that is NaN. */
    private RealMatrix coefficients(QuadraticForm of, double time) {
        RealMatrix matrix = of.at(time);
        if (!Double.isFinite(matrix.getFrobeniusNorm())) {
            throw refusal("a coefficient that is not finite, as" + at(time));
        }
        return matrix;
    }

    private String at(double time) {
        return String.format(Locale.ROOT, " at %s = %.4g", problem.horizon().time(), time);
    }

    private InputException refusal(String what) {
        return ContinuousForm.refusal(problem.objective().location(), what);
    }

    private static double[] flatten(RealMatrix matrix) {
        return Arrays.stream(matrix.getData()).flatMapToDouble(Arrays::stream).toArray();
    }

    private RealMatrix square(double[] values) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, size)
                .mapToObj(row -> Arrays.copyOfRange(values, row * size, (row + 1) * size))
                .toArray(double[][]::new));
    }
}
