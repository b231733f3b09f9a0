package io.costate.algorithms.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.SparseMatrix;
import org.junit.jupiter.api.Test;

class DenseSolverTest {
    private static final double[][] IDENTITY = {{1, 0}, {0, 1}};
    private static final double[][] SADDLE = {{1, 0}, {0, -1}};

    private static Factorization prepare(KktSystem system) {
        return ((LinearSolver) Costate.load().plugin(PluginKind.LINEAR_SOLVER, "dense")).prepare(system, null);
    }

    private static Verdict verdict(double[][] hessian, double[]... jacobian) {
        return prepare(Systems.of(hessian, jacobian)).factor();
    }

    @Test
    void projectsOntoALineWithArraysLongerThanNeeded() {
        Factorization factors = prepare(Systems.of(IDENTITY, new double[] {3, 4}));
        assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
        double[] ry = {25, 9};
        double[] dx = {9, 9, 9};
        double[] dy = {9, 9};
        factors.solve(new double[] {0, 0, 9}, ry, dx, dy);
        assertThat(dx).containsExactly(new double[] {3, 4, 9}, within(1e-14));
        assertThat(dy).containsExactly(new double[] {-1, 9}, within(1e-14));
        assertThat(ry).containsExactly(25, 9);
    }

    @Test
    void judgesCurvatureAlongTheConstraintsOnly() {
        assertThat(verdict(SADDLE, new double[] {0, 1})).isEqualTo(Verdict.FACTORED);
        assertThat(verdict(SADDLE, new double[] {1, 0})).isEqualTo(Verdict.WRONG_INERTIA);
        assertThat(verdict(SADDLE, new double[] {1, 1})).isEqualTo(Verdict.SINGULAR);
    }

    @Test
    void takesTheSmallestSystems() {
        assertThat(verdict(new double[0][])).isEqualTo(Verdict.FACTORED);
        assertThat(verdict(new double[][] {{1e-300}})).isEqualTo(Verdict.FACTORED);
        assertThat(verdict(new double[][] {{-1e300}})).isEqualTo(Verdict.WRONG_INERTIA);
        assertThat(verdict(new double[][] {{0}})).isEqualTo(Verdict.SINGULAR);
    }

    @Test
    void leavesDependentRowsToTheCallersShift() {
        KktSystem system = Systems.of(IDENTITY, new double[] {0.1, 0.7}, new double[] {0.3, 2.1});
        Factorization factors = prepare(system);
        assertThat(factors.factor()).isEqualTo(Verdict.SINGULAR);
        assertThat(system.dualShift()).containsOnly(0);
        assertThatIllegalStateException()
                .isThrownBy(() -> factors.solve(new double[2], new double[2], new double[2], new double[2]));
        system.dualShift()[1] = 1e-10;
        assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
    }

    @Test
    void callsTooFewNegativeEigenvaluesSingular() {
        KktSystem system = Systems.of(IDENTITY, new double[] {1, 0});
        system.dualShift()[0] = -2;
        assertThat(prepare(system).factor()).isEqualTo(Verdict.SINGULAR);
    }

    @Test
    void reportsEntriesThatAreNotFinite() {
        assertThat(verdict(IDENTITY, new double[] {Double.NaN, 1})).isEqualTo(Verdict.NOT_FINITE);
        KktSystem system = Systems.of(IDENTITY);
        Factorization factors = prepare(system);
        system.primalShift()[1] = Double.POSITIVE_INFINITY;
        assertThat(factors.factor()).isEqualTo(Verdict.NOT_FINITE);
        system.primalShift()[1] = 0;
        assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
    }

    @Test
    void seesThroughABarrierTermOnADeterminedState() {
        // The rows fix both variables, so no diagonal can make the system singular.
        KktSystem system = Systems.of(IDENTITY, new double[] {1, 0}, new double[] {1, -1});
        system.primalShift()[1] = 1e20;
        Factorization factors = prepare(system);
        assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
        double[] dx = new double[2];
        factors.solve(new double[2], new double[] {3, 1}, dx, new double[2]);
        assertThat(dx).containsExactly(new double[] {3, 2}, within(1e-14));
    }

    @Test
    void refusesAHopelessSize() {
        Pattern empty = Pattern.builder().build();
        Derivatives derivatives =
                new Derivatives(SparseMatrix.of(20_000, 30_000, empty), SparseMatrix.of(30_000, 30_000, empty));
        assertThatThrownBy(() -> prepare(new KktSystem(derivatives, null)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("50000", "'riccati'");
    }

    @Test
    void refusesWhatTheHeapCannotHold() {
        assertThatCode(() -> new Room("dense", 64 << 20).require(1024)).doesNotThrowAnyException();
        assertThatThrownBy(() -> new Room("dense", 64 << 20).require(4096))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("needs 256 MB, and the JVM has 64", "'riccati'");
    }
}
