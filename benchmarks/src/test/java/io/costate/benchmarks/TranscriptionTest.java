package io.costate.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.costate.spi.Costate;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TranscriptionTest {
    private static final String WALK = """
            stages k in 0..2
            state x
            control u
            next(x) = x + u
            initial(x) = 1
            """;
    private static final Trajectory START = Trajectory.builder(new double[] {0, 1, 2})
            .state("x", new double[] {1, 1, 1})
            .control("u", new double[] {0.1, 0.1})
            .build();

    private static Discretization walk(String statements) {
        return Discretization.of(Costate.load().parse("walk.ocp", WALK + statements.replace("; ", "\n")));
    }

    @Test
    void turnsConstraintsIntoBoundsOnTheFlatVector() {
        Discretization walk = walk("x <= 9; 1 - 2*u >= -3; final(x) >= 4; minimize total(u^2)");
        Problem problem = walk.problem();
        List<Expr> stage = List.of(
                problem.states().get(0).symbol(), problem.controls().get(0).symbol());
        Bounds bounds = new Bounds(walk, stage);
        double none = Double.NEGATIVE_INFINITY;
        assertThat(bounds.lower()).containsExactly(1, none, none, none, 4);
        assertThat(bounds.upper()).containsExactly(1, 2, 9, 2, 9);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x + u <= 1; minimize final(x)",
                "x^2 <= 4; minimize final(x)",
                "x <= 1 + k; minimize final(x)",
                "x <= 1 for k in 1..2; minimize final(x)",
                "total(u) <= 1; minimize final(x)",
                "final(x) = initial(x); minimize final(x)",
                "variable p; minimize final(x) + p^2",
                "minimize total(u)^2",
                "minimize initial(x)",
                "minimize final(u)"
            })
    void refusesWhatItCannotSay(String statements) {
        Discretization walk = walk(statements);
        assertThatThrownBy(() -> new Transcription(walk))
                .isInstanceOf(BenchmarkException.class)
                .hasMessageStartingWith("the transcription for IPOPT cannot take");
    }

    @ParameterizedTest
    @CsvSource({"minimize total(u^2) + final(x^2), 1", "minimize total(u^4), 0", "minimize final(exp(x)), 0"})
    void recognizesLinearQuadraticProblems(String objective, int flag) {
        assertThat(new Transcription(walk(objective)).header(START)).contains("#define LINEAR_QUADRATIC " + flag);
    }

    @ParameterizedTest
    @CsvSource({
        "minimize total(u^2) + final(x^2), 0.333333333",
        "u >= -0.25; maximize 2 - total(u^2) - final(x^2), 1.625",
        "final(x) = 3; minimize total(cosh(u - k)), 2.255251930"
    })
    void givesIpoptProblemsWithKnownOptima(String statements, double optimum, @TempDir Path folder) {
        assumeTrue(Ipopt.missing().isEmpty(), "IPOPT is not installed");
        Figures figures = Ipopt.build(walk(statements), START, folder).solve(0, environment -> {});
        assertThat(figures.objective()).isCloseTo(optimum, within(1e-7));
    }
}
