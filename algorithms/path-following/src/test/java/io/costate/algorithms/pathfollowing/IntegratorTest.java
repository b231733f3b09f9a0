package io.costate.algorithms.pathfollowing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class IntegratorTest {
    private static final Integrator ROOMY = new Integrator(1 << 24);
    private static final double[] ONE = {1};

    @Test
    void followsATangentBackward() {
        var tangent = ROOMY.solve((t, p) -> new double[] {1 + p[0] * p[0]}, Math.PI / 4, ONE, 0)
                .orElseThrow();
        tangent.setInterpolatedTime(0.3);
        assertThat(tangent.getInterpolatedState()[0]).isCloseTo(Math.tan(0.3), within(1e-11));
    }

    @Test
    void givesUpAtAPoleAndOnNaN() {
        assertThat(ROOMY.solve((t, p) -> new double[] {p[0] * p[0]}, 0, ONE, 2).isPresent())
                .isFalse();
        assertThat(ROOMY.solve((t, p) -> new double[] {Math.sqrt(1 - t)}, 0, ONE, 2)
                        .isPresent())
                .isFalse();
    }

    /** Stability alone takes over a thousand steps, and each keeps some 240 bytes of numbers. */
    @Test
    void givesUpBeforeAStiffSolutionFillsItsMemory() {
        Integrator.Rates stiff = (t, p) -> new double[] {-1e4 * p[0]};
        assertThat(ROOMY.solve(stiff, 0, ONE, 1).isPresent()).isTrue();
        assertThat(new Integrator(100_000).solve(stiff, 0, ONE, 1).isPresent()).isFalse();
    }
}
