package io.costate.algorithms.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SineAndCosineTest {
    @Test
    void isWithinTwoUnitsOfTheLastPlace() {
        Random random = new Random(1);
        for (int i = 0; i < 200_000; i++) {
            check(Math.pow(10, random.nextDouble(-12, 7)) * random.nextGaussian());
            check(random.nextInt(-60_000, 60_000) * (Math.PI / 4) + Math.pow(10, random.nextDouble(-16, 0)));
        }
    }

    @Test
    void takesTheSpecialValuesAsMathDoes() {
        for (double angle : new double[] {0.0, -0.0, Double.NaN, Double.POSITIVE_INFINITY, Double.MAX_VALUE}) {
            double[] both = new double[2];
            SineAndCosine.of(angle, both);
            assertThat(both).isEqualTo(new double[] {Math.sin(angle), Math.cos(angle)});
        }
    }

    private static void check(double angle) {
        double[] both = new double[2];
        SineAndCosine.of(angle, both);
        double sine = StrictMath.sin(angle);
        double cosine = StrictMath.cos(angle);
        if (!(Math.abs(both[0] - sine) <= 2 * Math.ulp(sine) && Math.abs(both[1] - cosine) <= 2 * Math.ulp(cosine))) {
            throw new AssertionError(angle + " gives " + Arrays.toString(both) + ", not " + sine + " and " + cosine);
        }
    }
}
