package io.costate.verification.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.InputException;
import io.costate.spi.Trajectory;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.PublishedResult.Claim;
import io.costate.spi.problem.PublishedResult.Quantity;
import io.costate.spi.problem.Unknown;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of claim on a trajectory whose figures are known in closed form. */
class ClaimCheckTest {
    private static final Location HERE = new Location("test", 1, 1);
    private static final Expr TIME = Expr.symbol("t");
    private static final Expr X = Expr.symbol("x");
    private static final Expr U = Expr.symbol("u");
    private static final Expr P = Expr.symbol("p");

    /** The states after the first are wrong for any dynamics, so a replay that used them would show. */
    private static final Trajectory PATH = Trajectory.builder(new double[] {0, 1, 2, 3, 4})
            .state("x", new double[] {1, 9, 9, 10, 10})
            .control("u", new double[] {-1, 0.5, 1 - 1e-9, -1})
            .variable("p", 2)
            .multipliers(0, new double[] {-0.3, 1e-9, 1e-3, 0.2, 0})
            .multipliers(1, new double[] {0, 0, 1e-9, 0, 0.1})
            .build();

    /** Minimizes initial(x) + p final(x) + integral(t u) for t from 0 to 4. */
    private static Problem problem(Expr dynamics, boolean discrete) {
        Functional first = new Functional(Expr.symbol("first"), Functional.Kind.INITIAL, formula(X));
        Functional last = new Functional(Expr.symbol("last"), Functional.Kind.FINAL, formula(X));
        Functional sum = new Functional(Expr.symbol("sum"), Functional.Kind.INTEGRAL, formula(TIME.times(U)));
        return Problem.builder("test", new Horizon(TIME, Expr.ZERO, Expr.constant(4), discrete, HERE))
                .state(new Unknown(X, HERE, null), formula(dynamics))
                .control(new Unknown(U, HERE, null))
                .variable(new Unknown(P, HERE, null))
                .functional(first)
                .functional(last)
                .functional(sum)
                .constraint(Constraint.of(Expr.constant(-1), formula(U), Expr.ONE, "bounds"))
                .constraint(
                        Constraint.of(Expr.constant(Double.NEGATIVE_INFINITY), formula(X), Expr.constant(10), "cap"))
                .minimize(formula(first.symbol().plus(P.times(last.symbol())).plus(sum.symbol())))
                .build();
    }

    private static Formula formula(Expr expr) {
        return new Formula(expr, HERE);
    }

    private static ClaimCheck check(Problem problem, Trajectory path, Quantity quantity, String subject, double value) {
        return ClaimCheck.of(new Claim(quantity, subject, value, value - 1e-7, value + 1e-7, "test"), problem, path, 7);
    }

    private static ClaimCheck check(Quantity quantity, String subject, double value) {
        return check(problem(U.times(X), false), PATH, quantity, subject, value);
    }

    /** With x' = u x, final(x) = exp(-1/2), and integral(t u) = -3/4. At node 3 the multiplier has the wrong sign. */
    @ParameterizedTest
    @CsvSource({
        "OBJECTIVE, '', 7",
        "VARIABLE, p, 2",
        "ACTIVE_NODES, bounds, 2",
        "ACTIVE_NODES, cap, 1",
        "ACTIVE_NODES, '', 3",
        "SWITCH_TIME, u#1, 1",
        "SWITCH_TIME, u#2, 3",
        "REPLAYED_OBJECTIVE, '', 1.46306132"
    })
    void aClaimHoldsOnlyForTheTrueValue(Quantity quantity, String subject, double value) {
        assertThat(check(quantity, subject, value).measured()).isCloseTo(value, within(1e-8));
        assertThat(check(quantity, subject, value).holds()).isTrue();
        assertThat(check(quantity, subject, value + 1e-6).holds()).isFalse();
        assertThat(check(quantity, subject, value - 1e-6).holds()).isFalse();
    }

    @Test
    void aSwitchThatDoesNotOccurFails() {
        ClaimCheck third = check(Quantity.SWITCH_TIME, "u#3", 4);
        assertThat(third.measured()).isNaN();
        assertThat(third.holds()).isFalse();
        Trajectory onOneBound =
                PATH.toBuilder().control("u", new double[] {1 - 1e-9, 1, 1, 1}).build();
        assertThat(check(problem(U, false), onOneBound, Quantity.SWITCH_TIME, "u#1", 1)
                        .holds())
                .isFalse();
    }

    /** With next(x) = x + u, final(x) = 1/2, and the sum of t u is -1/2. */
    @Test
    void discreteTimeIsReplayedByItsRecurrence() {
        assertThat(check(problem(X.plus(U), true), PATH, Quantity.REPLAYED_OBJECTIVE, "", 1.5)
                        .holds())
                .isTrue();
    }

    @Test
    void aReplayThatBlowsUpOrLeavesItsDomainHasNoValue() {
        for (Expr dynamics : new Expr[] {X.times(X), Expr.of(Op.SQRT, U)}) {
            assertThat(check(problem(dynamics, false), PATH, Quantity.REPLAYED_OBJECTIVE, "", 0)
                            .measured())
                    .isNaN();
        }
    }

    @ParameterizedTest
    @CsvSource({"VARIABLE, q", "ACTIVE_NODES, floor", "SWITCH_TIME, u", "SWITCH_TIME, u#0"})
    void anUnknownSubjectIsRefused(Quantity quantity, String subject) {
        assertThatThrownBy(() -> check(quantity, subject, 0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("'" + subject + "'");
    }
}
