package io.costate.algorithms.stagewise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.costate.spi.Costate;
import io.costate.spi.linear.Verdict;
import io.costate.spi.method.GradientPlane;
import io.costate.spi.method.Step;
import io.costate.spi.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.apache.commons.math3.analysis.differentiation.DerivativeStructure;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Test;

class StagewiseTest {
    @Property(tries = 150, seed = "1")
    void theStepAndTheVerdictAreThoseOfTheExplicitReducedHessian(@ForAll int seed, @ForAll boolean dense) {
        RandomProblem random = new RandomProblem(seed);
        DerivativeStructure f = random.reduced(false);
        RealVector g = random.gradient(f);
        RealMatrix h = random.hessian(f);
        double least = Arrays.stream(new EigenDecomposition(h).getRealEigenvalues())
                .min()
                .orElseThrow();
        Statistics.collect(least > 0);
        Statistics.coverage(seen ->
                Stream.of(true, false).forEach(definite -> seen.check(definite).percentage(share -> share > 10)));
        Probe.run(random.problem(), "stagewise-newton", dense ? "dense" : "riccati", (model, controls) -> {
            assertThat(model.factor(0)).isEqualTo(least > 0 ? Verdict.FACTORED : Verdict.WRONG_INERTIA);
            assertThat(model.factor(-least - 1e-4)).isEqualTo(Verdict.WRONG_INERTIA);
            assertThat(model.factor(-least + 1e-4)).isEqualTo(Verdict.FACTORED);

            double shift = least > 0 ? 0 : 0.5 - least;
            model.factor(shift);
            Step step = model.step();
            RealVector d = solve(h, shift, g).mapMultiply(-1);
            GradientPlane plane = (GradientPlane) model;
            assertClose(model.cost(), f.getValue());
            assertClose(plane.gradientNorm(), g.getNorm());
            assertClose(plane.gradientCurvature(), g.dotProduct(h.operate(g)));
            assertClose(plane.inverseCurvature(), d.dotProduct(solve(h, shift, d)));
            assertClose(step.predictedReduction(1), -g.dotProduct(d) - d.dotProduct(h.operate(d)) / 2);
            assertThat(Probe.move(model, controls, step, 1)).containsExactly(d.toArray(), within(1e-9 * d.getNorm()));
        });
    }

    @Property(tries = 30, seed = "2")
    void gaussNewtonLeavesOutTheCurvatureOfTheDynamics(@ForAll int seed, @ForAll boolean feedback) {
        RandomProblem random = new RandomProblem(seed);
        DerivativeStructure f = random.reduced(true);
        RealVector d = solve(random.hessian(f), 20, random.gradient(f)).mapMultiply(-1);
        Probe.run(random.problem(), "gauss-newton", feedback ? "riccati" : "dense", (model, controls) -> {
            assertThat(model.factor(20)).isEqualTo(Verdict.FACTORED);
            // Feedback bends the curve, but leaves its tangent.
            double length = feedback ? 1e-6 : 1;
            assertThat(Probe.move(model, controls, model.step(), length))
                    .containsExactly(d.mapMultiply(length).toArray(), within((feedback ? 1e-10 : 1e-9) * d.getNorm()));
        });
    }

    /** Jacobson and Mayne's recursion, written out for x+ = x + sin(x u) and the cost (x^2 + u^2)/2. */
    @Test
    void ddpTakesTheStepOfTheTextbookRecursion() {
        int n = 5;
        double u = -0.4;
        double[] x = new double[n + 1];
        x[0] = 1.5;
        IntStream.range(0, n).forEach(k -> x[k + 1] = x[k] + Math.sin(x[k] * u));
        double[] feedforward = new double[n];
        double[] gain = new double[n];
        double vx = 0;
        double vxx = 0;
        for (int k = n - 1; k >= 0; k--) {
            double cos = Math.cos(x[k] * u);
            double sin = Math.sin(x[k] * u);
            double fx = 1 + u * cos;
            double fu = x[k] * cos;
            double qux = fu * vxx * fx + vx * (cos - x[k] * u * sin);
            double quu = 1 + fu * vxx * fu - vx * x[k] * x[k] * sin;
            feedforward[k] = -(u + fu * vx) / quu;
            gain[k] = -qux / quu;
            vxx = 1 + fx * vxx * fx - vx * u * u * sin + qux * gain[k];
            vx = x[k] + fx * vx + qux * feedforward[k];
        }
        double[] expected = new double[n];
        double state = x[0];
        for (int k = 0; k < n; k++) {
            expected[k] = 0.5 * feedforward[k] + gain[k] * (state - x[k]);
            state += Math.sin(state * (u + expected[k]));
        }
        Problem problem = Costate.load().parse("scalar.ocp", """
                stages k in 0..5
                state x
                control u
                next(x) = x + sin(x*u)
                initial(x) = 1.5
                guess u = -0.4
                minimize total(x^2 + u^2)/2
                """);
        Probe.run(problem, "ddp", "riccati", (model, controls) -> {
            assertThat(model.factor(0)).isEqualTo(Verdict.FACTORED);
            assertThat(Probe.move(model, controls, model.step(), 0.5)).containsExactly(expected, within(1e-12));
        });
    }

    private static RealVector solve(RealMatrix h, double shift, RealVector right) {
        RealMatrix identity = MatrixUtils.createRealIdentityMatrix(h.getRowDimension());
        return new LUDecomposition(h.add(identity.scalarMultiply(shift)))
                .getSolver()
                .solve(right);
    }

    private static void assertClose(double actual, double expected) {
        assertThat(actual).isCloseTo(expected, withinPercentage(1e-6));
    }
}
