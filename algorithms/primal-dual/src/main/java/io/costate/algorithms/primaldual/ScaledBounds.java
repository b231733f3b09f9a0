package io.costate.algorithms.primaldual;

import io.costate.spi.program.Limits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;

/**
 * Bounds whose multipliers are not unknowns, but the matrix E of section 3. The bound that the Lagrangian's gradient
 * pushes an entry against has D^2 = d and E = |gradient|. Any other has E = 0, and so no part in the Newton matrix.
 */
final class ScaledBounds extends Bounds {
    /** Safeguarded, E is at least this share of mu/d. Else a step is blind to a bound until it runs into it. */
    private static final double LEAST_SHARE = 0.1;

    private final BitSet covered = new BitSet();

    ScaledBounds(Limits all, IntToDoubleFunction relaxation, boolean isSafeguarded) {
        super(all, relaxation, isSafeguarded, 0, 1);
        Arrays.stream(indices).forEach(covered::set);
    }

    /** Tells whether an entry has a bound. */
    boolean covers(int index) {
        return covered.get(index);
    }

    /** Takes E from signed multipliers, and clears those that push against a bound that is not there. */
    void project(double[] net) {
        double least = Double.POSITIVE_INFINITY;
        double greatest = 0;
        for (int b = 0; b < indices.length; b++) {
            multipliers[b] = Math.max(0, -signs[b] * net[indices[b]]);
            if (multipliers[b] > 0) {
                least = Math.min(least, multipliers[b] * distances[b]);
                greatest = Math.max(greatest, multipliers[b] * distances[b]);
            } else if (b < lone) {
                net[indices[b]] = 0;
            }
        }
        leastProduct = least;
        greatestProduct = greatest;
    }

    /**
     * Safeguards E. On the central path the gradient is the difference of mu/d for the two sides, so the other side's
     * part is added back, and the step is then Newton's for the barrier problem. All that is added fades with mu.
     */
    void scale(double[] net, double mu) {
        for (int b = 0; isSafeguarded && b < indices.length; b++) {
            double otherSide = b < lone ? mu * damping : mu * inverses[signs[b] > 0 ? b + 1 : b - 1];
            multipliers[b] = Math.max(otherSide - signs[b] * net[indices[b]], LEAST_SHARE * mu * inverses[b]);
        }
    }

    @Override
    public void subtractGradient(double mu, double[] out) {
        for (int b = 0; b < indices.length; b++) {
            out[indices[b]] += mu * signs[b] * centeringOf(b);
        }
    }

    /** Remark 5.1 has 1/D^2, which is 1 for an entry that the gradient pushes towards no bound. */
    private double centeringOf(int b) {
        if (isSafeguarded) {
            return inverses[b] - (b < lone ? damping : 0);
        }
        return multipliers[b] > 0 ? inverses[b] : b < lone ? 1 : 0;
    }

    /** Moves signed multipliers this far towards those that the Newton step implies: G s of (4.15), less the centering. */
    void predict(double[] step, double mu, double length, double[] net) {
        for (int i = 0; i < net.length; i++) {
            net[i] *= 1 - length;
        }
        for (int b = 0; b < indices.length; b++) {
            net[indices[b]] +=
                    length * (multipliers[b] * inverses[b] * step[indices[b]] - mu * signs[b] * centeringOf(b));
        }
    }

    /** Moves to the last trial. */
    void acceptDistances() {
        takeTrial();
        for (int b = 0; b < indices.length; b++) {
            inverses[b] = 1 / distances[b];
        }
    }
}
