package io.costate.verification.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.expr.Op;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PartialsTest {
    private static final double STEP = 1e-6;

    @ParameterizedTest
    @EnumSource(
            names = {"CONSTANT", "SYMBOL", "ARGUMENTS", "CALL", "OUTPUT"},
            mode = EnumSource.Mode.EXCLUDE)
    void agreeWithCentralDifferences(Op op) {
        for (double[] point : new double[][] {{0.3, 2}, {0.8, -0.6}}) {
            double a = point[0];
            double b = point[1];
            double first = (op.apply(a + STEP, b) - op.apply(a - STEP, b)) / (2 * STEP);
            assertThat(Partials.first(op, a, b)).isCloseTo(first, within(1e-8));
            if (op.arity() == 2) {
                double second = (op.apply(a, b + STEP) - op.apply(a, b - STEP)) / (2 * STEP);
                assertThat(Partials.second(op, a, b)).isCloseTo(second, within(1e-8));
            }
        }
    }

    @Test
    void takeTheMeanSlopeOnAKink() {
        assertThat(Partials.first(Op.ABS, 0, 0)).isZero();
        assertThat(Partials.first(Op.MAX, 1, 1)).isEqualTo(0.5);
        assertThat(Partials.second(Op.MIN, 1, 1)).isEqualTo(0.5);
    }
}
