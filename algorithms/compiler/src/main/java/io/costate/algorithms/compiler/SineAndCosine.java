package io.costate.algorithms.compiler;

import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Jacobian;

/**
 * The sine and the cosine of one angle, which derivatives always need together, from one reduction to [-pi/4, pi/4]. Each
 * is within two units in the last place. Large angles, and those next to a multiple of pi/2, go to {@link Math}.
 */
final class SineAndCosine implements ExternalFunction {
    /** pi/2 in three parts. The first two have 33 bits, so that their products with the number of quadrants are exact. */
    private static final double HIGH = 0x1.921fb544p0;

    private static final double MIDDLE = 0x1.0b4611a6p-34;
    private static final double LOW = 0x1.3198a2e037073p-69;
    private static final double LARGEST = 1e5;
    private static final double LEAST_REMAINDER = 1e-9;

    @Override
    public String name() {
        return "sincos";
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public int outputs() {
        return 2;
    }

    @Override
    public boolean allowsThreads() {
        return true;
    }

    @Override
    public void evaluate(double[] in, double[] out) {
        of(in[0], out);
    }

    static void of(double angle, double[] out) {
        double quadrants = Math.rint(angle * (2 / Math.PI));
        double r = (angle - quadrants * HIGH) - quadrants * MIDDLE - quadrants * LOW;
        if (!(Math.abs(angle) < LARGEST) || Math.abs(r) < LEAST_REMAINDER) {
            out[0] = Math.sin(angle);
            out[1] = Math.cos(angle);
            return;
        }
        // Taylor's series to r^17 and r^16, in pairs of terms, which can be computed side by side.
        double r2 = r * r;
        double r4 = r2 * r2;
        double r8 = r4 * r4;
        double odd = (-1.0 / 6 + r2 * (1.0 / 120))
                + r4 * (-1.0 / 5040 + r2 * (1.0 / 362880))
                + r8
                        * ((-1.0 / 39916800 + r2 * (1 / 6227020800.0))
                                + r4 * (-1 / 1307674368000.0 + r2 * (1 / 355687428096000.0)));
        double even = (-0.5 + r2 * (1.0 / 24))
                + r4 * (-1.0 / 720 + r2 * (1.0 / 40320))
                + r8
                        * ((-1.0 / 3628800 + r2 * (1.0 / 479001600))
                                + r4 * (-1 / 87178291200.0 + r2 * (1 / 20922789888000.0)));
        double sine = r + r * r2 * odd;
        double cosine = 1 + r2 * even;
        int quadrant = (int) quadrants;
        out[quadrant & 1] = ((quadrant + 1) & 2) == 0 ? sine : -sine;
        out[1 - (quadrant & 1)] = (quadrant & 2) == 0 ? cosine : -cosine;
    }

    @Override
    public Jacobian jacobian() {
        throw new IllegalStateException("sines and cosines are paired after the formulas are differentiated");
    }
}
