package io.costate.problems;

import static io.costate.problems.Problems.constraints;
import static io.costate.problems.Problems.names;
import static io.costate.problems.Problems.read;
import static io.costate.problems.Problems.value;
import static org.assertj.core.api.Assertions.assertThat;

import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Constraint.Scope;
import io.costate.spi.problem.Problem;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalFormTest {
    private static final String START = """
            parameter b = 2
            variable p
            time t in [0, 3]
            state x
            control u
            x' = u
            minimize p
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x >= 0                          | 0 <= x
            b + 1 >= x                      | x <= b + 1
            0 = initial(x)                  | initial(x) = 0
            final(x) == b                   | final(x) = b
            x <= u                          | x - u <= 0
            x >= t                          | 0 <= x - t
            final(x) = initial(x)           | final(x) - initial(x) = 0
            -b <= u <= b                    | -b <= u <= b
            b >= u >= 1                     | 1 <= u <= b
            0 <= u <= p                     | 0 <= u; u - p <= 0
            x <= b <= u                     | x <= b; b <= u
            0 <= x <= u <= 1                | 0 <= x; x - u <= 0; u <= 1
            initial(x) = final(x) = 1       | initial(x) - final(x) = 0; final(x) = 1
            1 <= b <= x                     | b <= x
            final(p) <= 1                   | p <= 1
            x <= 1 for t in [b, p]          | x <= 1 on b..p
            x <= i for t in [i, 3] for i in 1..2 | x <= 1 on 1..3; x <= 2 on 2..3
            """)
    void constantSidesBecomeLimits(String statement, String expected) {
        assertThat(constraints(read(START + statement))).containsExactly(expected.split("; "));
    }

    @Test
    void trueConstraintsWithNoUnknownAreDropped() {
        assertThat(read(START + "b >= 1\n0.1 + 0.2 = 0.3\n0 <= b <= 2").constraints())
                .isEmpty();
    }

    @Test
    void aFunctionalIsOneSymbolHoweverOftenItIsWritten() {
        Problem problem = read(START + """
                let unused = integral(x)
                final(x) <= 1
                final( x ) >= integral(u*u + x)
                integral(x + u*u) <= 4
                initial(x) = 0
                """);

        assertThat(problem.functionals())
                .extracting(f -> f.symbol().name())
                .containsExactly("final(x)", "integral(u*u + x)", "initial(x)");
        assertThat(problem.constraints().get(2).body())
                .isSameAs(problem.functionals().get(1).symbol());
    }

    @Test
    void aFunctionalInAPathConstraintIsLiftedAndTied() {
        Problem problem = read(START + "x <= 2*final(x)\nfinal(x) <= 5\nguess x = b*t");
        Expr x = problem.states().get(0).symbol();
        Expr lifted = problem.variables().get(1).symbol();
        Expr functional = problem.functionals().get(0).symbol();
        List<Constraint> constraints = problem.constraints();

        assertThat(names(problem.variables())).containsExactly("p", "final(x)");
        assertThat(constraints).extracting(problem::scope).containsExactly(Scope.NODES, Scope.ONCE, Scope.ONCE);
        assertThat(constraints.get(0).body().symbols()).containsExactly(x, lifted);
        assertThat(constraints.get(1).body()).isSameAs(functional);
        assertThat(constraints.get(2).body().symbols()).containsExactly(lifted, functional);
        assertThat(value(problem, problem.variables().get(1).guess().expr(), Map.of()))
                .isEqualTo(6);
    }

    @Test
    void nestedFunctionalsAreLiftedOnlyIfTheOuterOneIsUsed() {
        String spread = START + "let spread = integral((x - final(x - initial(x)))^2)\n";
        Problem problem = read(spread + "spread <= 1");

        assertThat(names(problem.variables())).containsExactly("p", "initial(x)", "final(x - initial(x))");
        assertThat(problem.functionals()).hasSize(3);
        assertThat(names(read(spread).variables())).containsExactly("p");
        assertThat(read(spread).functionals()).isEmpty();
    }

    @Test
    void aFreeHorizonEndsWithItsImpliedConstraint() {
        Problem problem = read("variable A, B\ntime t in [A, B]\ncontrol u\nu <= final(u)\nminimize B");
        Constraint last = problem.constraints().get(2);

        assertThat(constraints(problem)).hasSize(3).last().isEqualTo("0 <= B - A");
        assertThat(last.text()).isEqualTo("B >= A");
        assertThat(last.location()).hasToString("m.ocp:2:1");
    }

    @Test
    void overridesReachLaterParametersAndSizes() {
        Problem problem = read("""
                parameter n = 1 + 1
                parameter c[i] = n*i for i in 1..n
                stages k in 0..c[2]
                control u[1..n]
                u[i] <= c[i] for i in 1..n
                minimize total(u[1])
                """, Map.of("n", 3.0, "c[3]", -1.0));

        assertThat(problem.parameters())
                .extracting(p -> p.symbol() + " = " + p.definition().expr())
                .containsExactly("n = 3", "c[1] = n", "c[2] = 2*n", "c[3] = -1");
        assertThat(problem.horizon().end().value()).isEqualTo(6);
        assertThat(constraints(problem)).containsExactly("u[1] <= c[1]", "u[2] <= c[2]", "u[3] <= c[3]");
    }
}
