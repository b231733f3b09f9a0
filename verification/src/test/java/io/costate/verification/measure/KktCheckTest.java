package io.costate.verification.measure;

import static io.costate.verification.measure.Optimum.series;
import static io.costate.verification.measure.Sketch.NONE;
import static io.costate.verification.measure.Sketch.TIME;
import static io.costate.verification.measure.Sketch.U;
import static io.costate.verification.measure.Sketch.X;
import static io.costate.verification.measure.Sketch.limits;
import static io.costate.verification.measure.Sketch.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.InputException;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.problem.Constraint;
import io.costate.verification.KktResiduals;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class KktCheckTest {
    static List<Optimum> optima() {
        return List.of(
                Optimum.bounded(1),
                Optimum.bounded(1e9),
                Optimum.freeTime(1),
                Optimum.freeTime(100_000),
                Optimum.budget(),
                Optimum.lastControl(),
                Optimum.window());
    }

    @ParameterizedTest
    @MethodSource("optima")
    void passesAClosedFormOptimum(Optimum optimum) {
        KktResiduals residuals = optimum.check();
        assertThat(residuals.worst().value()).as("%s", residuals).isLessThan(1e-11);
        assertThat(residuals.objective()).isCloseTo(optimum.objective(), within(1e-14 * optimum.objective()));
    }

    @Test
    void findsAFlippedMultiplier() {
        KktResiduals residuals = Optimum.bounded(1).checkWith(t -> t.multipliers(1, values(-3, 3, 0)));
        assertThat(residuals.all())
                .containsExactly(
                        new Breach("stationarity", 6, "control u at t = 1"),
                        new Breach("feasibility", 0, ""),
                        new Breach("complementarity", 3, "the multiplier of u >= -0.5 (line 7) at t = 1"));
    }

    @Test
    void findsAPerturbedControl() {
        KktResiduals residuals = Optimum.bounded(1).checkWith(t -> t.control("u", values(-0.25, -0.5)));
        assertThat(residuals.all())
                .containsExactly(
                        new Breach("stationarity", 0.5, "control u at t = 0"),
                        new Breach("feasibility", 0.25, "the dynamics of x at t = 0"),
                        new Breach("complementarity", 0.75, "the multiplier of u >= -0.5 (line 7) at t = 0"));
    }

    @Test
    void findsAViolatedConstraintAtAnOtherwiseStationaryPoint() {
        KktResiduals residuals = Optimum.bounded(1)
                .checkWith(t -> t.control("u", values(-1, -1))
                        .state("x", values(3, 2, 1))
                        .costate("x", values(2, 2, 2))
                        .multipliers(0, values(-2))
                        .multipliers(1, values(0, 0, 0)));
        assertThat(residuals.worst()).isEqualTo(new Breach("feasibility", 0.5, "u >= -0.5 (line 7) at t = 0"));
        assertThat(residuals.stationarity()).isZero();
    }

    @Test
    void findsAViolatedIntegralConstraint() {
        KktResiduals residuals =
                Optimum.budget().checkWith(t -> t.control("u", values(2, 0)).state("x", values(0, 2, 2)));
        assertThat(residuals.all()).contains(new Breach("feasibility", 2, "total(u^2) <= 2 (line 7)"));
        assertThat(residuals.complementarity()).isZero();
    }

    @Test
    void findsAWrongCostateButAtNodeZero() {
        assertThat(Optimum.bounded(1)
                        .checkWith(t -> t.costate("x", values(4, 4, 5)))
                        .worst())
                .isEqualTo(new Breach("stationarity", 1, "state x at t = 1"));
        assertThat(Optimum.bounded(1)
                        .checkWith(t -> t.costate("x", values(9, 4, 4)))
                        .worst()
                        .value())
                .isZero();
    }

    @Test
    void findsAWrongVariableWhereAllElseIsOptimal() {
        // For T = 4 the best control is 1/2, and the cost T + 4/T has the slope 3/4.
        Trajectory slow = Trajectory.builder(values(0, 2, 4))
                .state("x", values(0, 1, 2))
                .control("u", values(0.5, 0.5))
                .costate("x", values(-1, -1, -1))
                .variable("T", 4)
                .multipliers(0, values(1))
                .multipliers(1, values(-1))
                .build();
        KktResiduals residuals = KktCheck.of(Optimum.freeTime(2).discretization(), slow);
        assertThat(residuals.worst()).isEqualTo(new Breach("stationarity", 0.75, "variable T"));
        assertThat(residuals.feasibility()).isZero();
    }

    @Test
    void findsTimesThatDisagreeWithTheHorizon() {
        assertThat(Optimum.freeTime(4).checkWith(t -> t.variable("T", 3)).all())
                .contains(new Breach("feasibility", 1, "the reported time at t = 3"));
    }

    @Test
    void findsAMultiplierWhereItsConstraintDoesNotApply() {
        assertThat(Optimum.bounded(1)
                        .checkWith(t -> t.multipliers(1, values(-3, -3, -1)))
                        .worst())
                .isEqualTo(new Breach("complementarity", 1, "the multiplier of u >= -0.5 (line 7) at t = 2"));
        double[] late = series(11, node -> node == 3 || node == 4 ? -2 : 0);
        assertThat(Optimum.window().checkWith(t -> t.multipliers(1, late)).worst())
                .isEqualTo(new Breach("complementarity", 2, "the multiplier of x >= 0.3 (line 7) at t = 0.4"));
    }

    @Test
    void scalesByAHundredthOfLargeTerms() {
        // The terms of dL/du are 2u*weight, the costate and the multiplier: 1000 + 4000 + 5000.
        assertThat(Optimum.bounded(1000)
                        .checkWith(t -> t.multipliers(1, values(-5000, -3000, 0)))
                        .stationarity())
                .isEqualTo(2000 / 100.0);
        // Violations are scaled from 1e5 on. That of 5e5 is its own only term.
        assertThat(Optimum.lastControl()
                        .checkWith(t -> t.state("x", values(5e5, 5e5 + 1, 5e5 + 2)))
                        .all())
                .contains(new Breach("feasibility", 1e5, "initial(x) (line 7)"));
        // The defect 2e6 has the terms u = 1e6 and the next x = 3e6.
        assertThat(Optimum.lastControl()
                        .checkWith(t -> t.state("x", values(0, 0, 3e6)).control("u", values(0, 1e6)))
                        .feasibility())
                .isEqualTo(2e6 / 40);
        // The product is 1000*2.5, and its term is 1000*2.
        assertThat(Optimum.bounded(1)
                        .checkWith(t -> t.control("u", values(2, -0.5)).multipliers(1, values(-1000, -3, 0)))
                        .complementarity())
                .isEqualTo(2500 / 20.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void neverPassesANumberThatIsNotFinite(double bad) {
        List<UnaryOperator<Trajectory.Builder>> changes = List.of(
                t -> t.state("x", values(3, 2.5, bad)),
                t -> t.control("u", values(bad, -0.5)),
                t -> t.costate("x", values(bad, 4, 4)),
                t -> t.costate("x", values(4, bad, 4)),
                t -> t.multipliers(0, values(bad)),
                t -> t.multipliers(1, values(bad, -3, 0)),
                t -> t.multipliers(1, values(-3, -3, bad)));
        assertThat(changes)
                .noneMatch(change -> Double.isFinite(
                        Optimum.bounded(1).checkWith(change).worst().value()));
        assertThat(Optimum.freeTime(2)
                        .checkWith(t -> t.variable("T", bad))
                        .worst()
                        .value())
                .isNaN();
    }

    @Test
    void evaluatesAConstraintInsideItsWindowOnly() {
        Constraint root = limits(-1, Expr.of(Op.SQRT, TIME.minus(1)).plus(X), NONE, "root");
        assertThat(atRest(root.during(new Constraint.Window(Expr.ONE, Expr.constant(2))))
                        .worst()
                        .value())
                .isZero();
        assertThat(atRest(root).feasibility()).isNaN();
        assertThat(atRest(limits(-1, U, 1, "u").during(new Constraint.Window(Expr.constant(Double.NaN), Expr.ONE)))
                        .feasibility())
                .isNaN();
    }

    @Test
    void refusesATrajectoryOfTheWrongShape() {
        assertThatThrownBy(() -> Optimum.bounded(1).checkWith(t -> t.control("u", values(0))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("control u has 1 values, but needs 2");
    }

    private static KktResiduals atRest(Constraint constraint) {
        Trajectory rest = Trajectory.builder(values(0, 1, 2))
                .state("x", new double[3])
                .control("u", new double[2])
                .costate("x", new double[3])
                .multipliers(0, new double[3])
                .build();
        return KktCheck.of(
                Discretization.of(Sketch.stages(2).require(constraint).minimize(Expr.ZERO)), rest);
    }
}
