package io.costate.algorithms.banded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.InputException;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.SparseMatrix;
import java.util.Arrays;
import org.jgrapht.GraphTests;
import org.junit.jupiter.api.Test;

class FoundBandTest {
    private static final int STEPS = 50;

    /** It has no factor in common with the numbers of variables and rows, so multiplying by it shuffles them. */
    private static final int STRIDE = 37;

    private final Pattern.Builder hessian = Pattern.builder();
    private final Pattern.Builder jacobian = Pattern.builder();

    private KktSystem system(int variables, int rows) {
        SparseMatrix second = SparseMatrix.of(variables, variables, hessian.build());
        return new KktSystem(new Derivatives(SparseMatrix.of(rows, variables, jacobian.build()), second), null);
    }

    private static int variable(int index) {
        return index * STRIDE % (2 * STEPS + 1);
    }

    /** x+ = x + u from a fixed start, shuffled, with a cost on u and the last x alone. */
    private KktSystem walk() {
        jacobian.constant(STEPS, variable(0), 1);
        for (int k = 0; k < STEPS; k++) {
            int row = k * STRIDE % STEPS;
            jacobian.constant(row, variable(2 * k), 1).constant(row, variable(2 * k + 1), 1);
            jacobian.constant(row, variable(2 * k + 2), -1);
            hessian.constant(variable(2 * k + 1), variable(2 * k + 1), 1);
        }
        hessian.constant(variable(2 * STEPS), variable(2 * STEPS), 1);
        return system(2 * STEPS + 1, STEPS + 1);
    }

    @Test
    void aShuffledWalkIsFactoredQuicklyAndWithoutFill() {
        KktSystem walk = walk();
        FoundBand band = new FoundBand(walk);
        assertThat(band.description()).isEqualTo("a chain of 102 levels in a band of half-width 2");
        assertThat(band.fill.multiples()).isEqualTo(3 * STEPS + 1);
        FoundBandFactorization factors = new FoundBandFactorization(walk, band);
        assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
        double[] ry = new double[STEPS + 1];
        ry[STEPS] = 1;
        double[] dx = new double[2 * STEPS + 1];
        factors.solve(new double[dx.length], ry, dx, new double[ry.length]);
        assertThat(dx[variable(2 * STEPS)]).isCloseTo(1.0 / (STEPS + 1), within(1e-14));
        assertThat(factors.isQuick()).isTrue();
    }

    @Test
    void leavesAPivotThatRoundingMayHaveMadeToTheCarefulFront() {
        jacobian.constant(0, 0, 0.1).constant(0, 1, 0.7).constant(1, 0, 0.3).constant(1, 1, 2.1);
        KktSystem dependent = system(2, 2);
        Arrays.fill(dependent.primalShift(), 1);
        FoundBandFactorization factors = new FoundBandFactorization(dependent, new FoundBand(dependent));
        assertThat(factors.factor()).isEqualTo(Verdict.SINGULAR);
        Arrays.fill(dependent.dualShift(), 1e-12);
        assertThat(factors.factor()).isEqualTo(Verdict.FACTORED);
        assertThat(factors.isQuick()).isFalse();
    }

    @Test
    void aSolutionThatIsNotFiniteHasNoSmallResidual() {
        hessian.constant(0, 0, 1).constant(1, 1, 1);
        KktSystem identity = system(2, 0);
        BandMatrix matrix = new BandMatrix(identity, new FoundBand(identity));
        matrix.renew();
        double[] ones = {1, 1};
        assertThat(matrix.residual(ones, ones, new double[2])).isZero();
        assertThat(matrix.residual(ones, new double[] {Double.NaN, 1}, new double[2]))
                .isInfinite();
    }

    @Test
    void foldsARing() {
        for (int i = 1; i < 100; i++) {
            hessian.constant(i, i - 1, 1);
        }
        hessian.constant(99, 0, 1);
        assertThat(new FoundBand(system(100, 0)).description())
                .isEqualTo("a chain of 51 levels in a band of half-width 2");
    }

    @Test
    void theViewOfAWalkIsATree() {
        KktSystem walk = walk();
        KktGraph graph = new KktGraph(walk.hessian().pattern(), walk.jacobian().pattern(), 2 * STEPS + 1, STEPS + 1);
        assertThat(GraphTests.isTree(new GraphView(graph, new boolean[graph.size()])))
                .isTrue();
    }

    /** The last level of a binary tree has half its vertices. */
    @Test
    void findsNoBandInATree() {
        int size = 1 << 17;
        for (int i = 1; i < size; i++) {
            hessian.constant(i, (i - 1) / 2, 1);
        }
        KktSystem tree = system(size, 0);
        assertThatThrownBy(() -> new Banded().prepare(tree, null))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("no room", "half-width", "try 'sparse-ldl'");
    }
}
