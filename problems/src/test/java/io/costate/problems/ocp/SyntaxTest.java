package io.costate.problems.ocp;

import static io.costate.problems.Problems.constraints;
import static io.costate.problems.Problems.example;
import static io.costate.problems.Problems.names;
import static io.costate.problems.Problems.read;
import static io.costate.problems.Problems.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.Costate;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SyntaxTest {
    @ParameterizedTest
    @MethodSource("io.costate.problems.Problems#exampleNames")
    void aHostFindsTheReaderForEachExample(String name) {
        Problem problem = Costate.load().read(Path.of("..", "examples", name), Map.of());

        assertThat(problem.name() + ".ocp").isEqualTo(name);
        assertThat(problem.dynamics()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2                 | -9
            2^-1                 | 0.5
            2^-1*x               | 1.5
            2^x^2                | 512
            2**x**2              | 512
            -2^-x                | -0.125
            x*-2 - -1 + +1       | -4
            12/x/2               | 2
            1 - x - 1            | -3
            1/4                  | 0.25
            1. + .5 + 1e-3 + 1.E+1 | 11.501
            cos(pi) + cos(π)     | -2
            max(1, x, 2) - min(x, 5, 4, 1) | 2
            sum(i for i in 1..4) | 10
            sum(i for i in -2..-1) | -3
            sum(1/0 for i in 1..0) | 0
            sum(i*j for i in 1..3 for j in i..3) | 25
            sum(sum(i for i in 1..i) for i in 1..3) | 10
            sum(x*t for t in 1..0.3/0.1) | 18
            """)
    void expressionsHaveTheirUsualValues(String expression, double expected) {
        Problem problem = read("time t in [0, 1]\nvariable x\nminimize " + expression);

        assertThat(value(problem, problem.objective().expr(), Map.of("x", 3.0))).isCloseTo(expected, within(1e-12));
    }

    @Test
    void theHeatedRodHasItsDifferenceEquations() {
        Problem rod = read(example("heated-rod.ocp"), Map.of("n", 4.0));
        Map<String, Double> at = Map.of("y[1]", 1.0, "y[2]", 2.0, "y[3]", 4.0, "y[4]", 3.0, "u", 0.5);

        assertThat(rod.dynamics())
                .extracting(f -> value(rod, f.expr(), at))
                .containsExactly(16 - 10 - 1.0, 16 - 8.0, -48 - 64.0, 16 - 27.0);
    }

    @Test
    void keywordsAndFunctionsAreOrdinaryNamesElsewhere() {
        Problem problem = read("""
                state time, state, guess, next, pi
                control min, e, let, minimize
                time stages in [0, 1]
                parameter total = 2
                time' = min(min, e)
                state' = stages
                guess' = total
                next' = sum(let for sum in 1..2)
                pi' = pi
                state <= 1
                time - guess >= 0
                minimize <= 3
                guess guess = 1
                minimize -final(state)
                """);

        assertThat(problem.dynamics())
                .extracting(f -> f.expr().toString())
                .containsExactly("min(min, e)", "stages", "total", "let + let", "pi");
        assertThat(constraints(problem)).containsExactly("state <= 1", "0 <= time - guess", "minimize <= 3");
        assertThat(problem.objective().expr()).hasToString("-final(state)");
    }

    @Test
    void statementsGoOnAfterOperatorsAndInsideBrackets() {
        Problem problem = read("""
                time t in [0,
                           1]
                control θ,   # a comment
                        速度
                θ +

                  # another
                  速度 <=
                  (1
                   + 2)
                -θ <= 1
                minimize integral(θ)
                """);

        assertThat(problem.constraints())
                .extracting(Constraint::toString)
                .containsExactly("θ + 速度 <= (1 + 2) (line 5)", "-θ <= 1 (line 11)");
    }

    @Test
    void namesTakeSeveralIndicesAndGrowStatementByStatement() {
        Problem problem = read("""
                time t in [0, 1]
                variable a[i, 1..i] for i in 1..2
                control none[1..0], u[0]
                let s[1] = a[1, 1]
                let s[i] = s[i-1]*a[i, i] for i in 2..2
                guess a[2, j] = j for j in 1..2
                none[i] <= 1 for i in 1..0
                final(u[i]) <= j for i in 0..0 for j in 1..1
                minimize s[2]
                """);

        assertThat(names(problem.variables())).containsExactly("a[1,1]", "a[2,1]", "a[2,2]");
        assertThat(problem.variables().get(2).guess().expr().value()).isEqualTo(2);
        assertThat(problem.objective().expr()).hasToString("a[1,1]*a[2,2]");
        assertThat(constraints(problem)).containsExactly("final(u[0]) <= 1");
        assertThat(problem.constraints().get(0).text()).isEqualTo("final(u[i]) <= j for i = 0, j = 1");
    }

    @Test
    void aLoopOverTheStageIsAWindow() {
        Problem problem = read("""
                parameter N = 6
                stages k in 1..N
                control u[1..2]
                u[i] <= k for i in 1..2 for k in i..N/2
                u[1] <= 0 for k in 3..2
                sum(u[k] for k in 1..2) >= 0
                minimize total(u[1])
                """);

        assertThat(constraints(problem))
                .containsExactly("u[1] - k <= 0 on 1..3", "u[2] - k <= 0 on 2..3", "0 <= u[1] + u[2]");
    }
}
