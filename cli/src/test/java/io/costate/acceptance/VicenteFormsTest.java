package io.costate.acceptance;

import static io.costate.acceptance.Matrix.beside;
import static io.costate.acceptance.Matrix.column;
import static io.costate.acceptance.Matrix.identity;
import static io.costate.acceptance.Matrix.stack;
import static io.costate.acceptance.Matrix.zero;
import static io.costate.acceptance.Solving.COSTATE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.linear.Verdict;
import io.costate.spi.method.Globalization;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Method;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Search;
import io.costate.spi.method.ShiftControl;
import io.costate.spi.method.Step;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Program;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each of Vicente's forms of a step, written out densely, leads to the iterate that the plugin reaches. */
class VicenteFormsTest {
    private static final int STEPS = 5;
    private static final double ROUNDING = 1e-11;
    private static final String MODEL = """
            stages k in 1..5
            state a, b
            control u, v
            next(a) = 0.8*a + 0.1*a*b - 0.5*u
            next(b) = 0.9*b + 0.2*sin(a) + 0.3*v - 0.05*u*v
            initial(a) = 1
            initial(b) = 0.5
            a >= 0
            b >= 0
            u >= 0
            v >= 0
            minimize total((a + 0.3)^2 + (b - 0.6)^2 + 0.5*(u - 0.2)^2 + (v + 0.1)^2) + final(a^2 + b^2)
            guess a = 0.7
            guess b = 0.4
            guess u = 0.3
            guess v = 0.2
            """;

    @ParameterizedTest
    @ValueSource(strings = {"riccati", "null-space", "dense"})
    void theThreeFormsOfPrimalDual(String linearSolver) {
        List<VicenteIterate> iterates = iterates("primal-dual", linearSolver, "rules=paper");
        for (int k = 0; k < STEPS; k++) {
            VicenteIterate at = iterates.get(k);
            VicenteIterate next = iterates.get(k + 1);
            for (Matrix step : List.of(fullForm(at), scaledForm(at), reducedForm(at))) {
                assertPrimalDualMove(at, step.rows(0, at.n), step.rows(at.n + at.m, step.height()), next);
                assertSame(next.lambda, at.lambda.plus(step.rows(at.n, at.n + at.m)));
            }
        }
    }

    /** Step 2.1a: (5.4). */
    private static Matrix fullForm(VicenteIterate at) {
        Matrix matrix = stack(
                beside(at.hessian, at.jacobian.transposed(), identity(at.n).times(-1)),
                beside(at.jacobian, zero(at.m, at.m), zero(at.m, at.n)),
                beside(at.z.diagonal(), zero(at.n, at.m), at.distances.diagonal()));
        return matrix.solve(stack(at.lagrangianGradient().minus(at.z), at.residual, offCenter(at))
                .times(-1));
    }

    /** Step 2.1b: (5.6) and (5.5). */
    private static Matrix scaledForm(VicenteIterate at) {
        Matrix root = column(at.n, i -> Math.sqrt(at.distances.at(i))).diagonal();
        Matrix step = at.scaledStep(
                root, at.z.diagonal(), root.times(at.lagrangianGradient().minus(centering(at))));
        return stack(step, multiplierStep(at, step.rows(0, at.n)));
    }

    /** Step 2.1c: (5.7), (5.9) and (5.5). */
    private static Matrix reducedForm(VicenteIterate at) {
        Matrix augmented = at.hessian.plus(at.distances.diagonal().solve(at.z.diagonal()));
        Matrix slope = at.gradient.minus(centering(at));
        Matrix s = at.reducedStep(augmented, slope);
        return stack(s, at.adjoint(augmented.times(s).plus(slope)).minus(at.lambda), multiplierStep(at, s));
    }

    private static Matrix offCenter(VicenteIterate at) {
        return at.distances.diagonal().times(at.z).minus(at.e.times(at.mu()));
    }

    private static Matrix centering(VicenteIterate at) {
        return at.distances.diagonal().solve(at.e.times(at.mu()));
    }

    private static Matrix multiplierStep(VicenteIterate at, Matrix s) {
        return centering(at)
                .minus(at.z)
                .minus(at.distances.diagonal().solve(at.z.diagonal().times(s)));
    }

    private static void assertPrimalDualMove(VicenteIterate at, Matrix s, Matrix dz, VicenteIterate next) {
        double alpha = Math.min(at.alpha(at.x, s), at.alpha(at.z, dz));
        assertSame(next.x, at.x.plus(s.times(alpha)));
        assertSame(next.z, at.z.plus(dz.times(alpha)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"riccati", "null-space", "dense"})
    void theTwoFormsOfReducedPrimalDual(String linearSolver) {
        List<VicenteIterate> iterates = iterates("reduced-primal-dual", linearSolver, "rules=paper");
        for (int k = 0; k < STEPS; k++) {
            VicenteIterate at = iterates.get(k);
            assertSame(at.lambda, at.adjoint(at.gradient.minus(at.z))); // (5.10)
            Matrix projection = at.basis().transposed();
            Matrix matrix = stack( // (5.14)
                    beside(projection.times(at.hessian), projection.times(-1)),
                    beside(at.jacobian, zero(at.m, at.n)),
                    beside(at.z.diagonal(), at.distances.diagonal()));
            Matrix right = stack(projection.times(at.gradient.minus(at.z)), at.residual, offCenter(at));
            for (Matrix step : List.of(matrix.solve(right.times(-1)), reducedForm(at))) {
                Matrix dz = step.rows(step.height() - at.n, step.height());
                assertPrimalDualMove(at, step.rows(0, at.n), dz, iterates.get(k + 1));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "riccati, paper, newton",
        "dense, paper, newton",
        "riccati, paper, adjoint",
        "riccati, paper-centered, newton",
        "riccati, paper-centered, adjoint"
    })
    void theTwoFormsOfAffineScaling(String linearSolver, String rules, String multipliers) {
        List<VicenteIterate> iterates =
                iterates("affine-scaling", linearSolver, "rules=" + rules, "multipliers=" + multipliers);
        for (int k = 0; k < STEPS; k++) {
            VicenteIterate at = iterates.get(k);
            VicenteIterate next = iterates.get(k + 1);
            Matrix g = at.lagrangianGradient();
            assertSame(at.z, column(at.n, i -> at.e.at(i) * Math.max(0, g.at(i)))); // E
            Matrix d = column(at.n, i -> at.z.at(i) > 0 ? Math.sqrt(at.x.at(i)) : 1)
                    .diagonal();
            Matrix pull = d.solve(at.e.times(rules.equals("paper") ? 0 : at.mu())); // Remark 5.1
            Matrix augmentation = d.times(d).solve(at.z.diagonal()); // G
            Matrix augmented = at.hessian.plus(augmentation);
            Matrix slope = at.gradient.minus(d.solve(pull));
            Matrix reduced = at.reducedStep(augmented, slope);
            for (Matrix step : List.of(
                    at.scaledStep(d, at.z.diagonal(), d.times(g).minus(pull)), // 2.1a
                    stack(
                            reduced,
                            at.adjoint(augmented.times(reduced).plus(slope)).minus(at.lambda)))) { // 2.1b
                Matrix s = step.rows(0, at.n);
                assertSame(next.x, at.x.plus(s.times(at.alpha(at.x, s))));
                assertSame(
                        next.lambda,
                        multipliers.equals("newton")
                                ? at.lambda.plus(step.rows(at.n, at.n + at.m))
                                : next.adjoint(next.gradient
                                        .plus(augmentation.times(s))
                                        .minus(d.solve(pull))));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"primal-dual", "reduced-primal-dual", "affine-scaling"})
    void aShiftShrinksTheNormAsFastAsTheModelSays(String algorithm) {
        List<Double> norms = new ArrayList<>();
        List<Double> rates = new ArrayList<>();
        List<Double> gradients = new ArrayList<>();
        drive(algorithm, "riccati", List.of(), (program, method) -> {
            LocalModel model = method.model();
            for (double shift : new double[] {1 - 1e-4, 1, 1 + 1e-4, 1e9}) {
                assertThat(model.factor(shift)).isEqualTo(Verdict.FACTORED);
                norms.add(model.step().norm(1));
                rates.add(((ShiftControl) model).inverseCurvature());
                gradients.add(((ShiftControl) model).gradientNorm());
            }
        });
        double fall = (Math.pow(norms.get(0), 2) - Math.pow(norms.get(2), 2)) / 2;
        Solving.assertClose(rates.get(1), fall / 2e-4, 1e-6);
        assertThat(norms.get(3)).isPositive().isLessThanOrEqualTo(gradients.get(3) / 1e9);
    }

    private static void assertSame(Matrix actual, Matrix expected) {
        assertThat(actual.values()).containsExactly(expected.values(), within(ROUNDING * (1 + expected.largest())));
    }

    private static List<VicenteIterate> iterates(String algorithm, String linearSolver, String... options) {
        List<VicenteIterate> iterates = new ArrayList<>();
        drive(algorithm, linearSolver, List.of(options), (program, method) -> {
            for (int k = 0; k <= STEPS; k++) {
                LocalModel model = method.model();
                iterates.add(new VicenteIterate(program, model.point()));
                assertThat(model.factor(0)).isEqualTo(Verdict.FACTORED);
                Step step = model.step();
                step.trial(step.maxLength()).accept();
            }
        });
        return iterates;
    }

    private static void drive(
            String algorithm, String linearSolver, List<String> options, BiConsumer<Program, Method> loop) {
        SolverBuilder builder = COSTATE.with(new Driver(loop))
                .solver(COSTATE.parse("model.ocp", MODEL))
                .algorithm(algorithm)
                .linearSolver(linearSolver)
                .globalization("driver");
        options.forEach(option -> builder.option(option.split("=", 2)[0], option.split("=", 2)[1]));
        assertThat(builder.prepare().solve().status()).isEqualTo(Status.CANCELLED);
    }

    /** A globalization that hands the started method to a test. */
    private record Driver(BiConsumer<Program, Method> loop) implements Globalization {
        @Override
        public String id() {
            return "driver";
        }

        @Override
        public String description() {
            return "Lets a test take the steps.";
        }

        @Override
        public Search prepare(Program program, Context context) {
            Method method = context.method(program);
            return (point, monitor) -> {
                method.start(point);
                loop.accept(program, method);
                return new Outcome(Status.CANCELLED, "the test has seen enough");
            };
        }
    }
}
