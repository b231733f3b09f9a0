package io.costate.algorithms.primaldual;

import java.util.Arrays;
import java.util.stream.Stream;

/** The second-order terms dd dz that Newton's step leaves out of each product d z, kept in the bounds' corrections. */
final class Corrector {
    /** A pair whose d and z both fall answers a correction weakly, and gets up to so many times as much. */
    private static final double MOST_GAIN = 4;

    /** The terms are those of the whole predictor. If a bound stops it short of this length, they mislead, and shrink with it. */
    private static final double TRUSTED_LENGTH = 0.3;

    private final Bounds[] all;
    private final int firstOfSlacks;

    /** Over all bounds, for the relative changes r of the d: their extremes, and the sums of p, p r and p r^2 for p = d z. */
    private double least;

    private double greatest;
    private double gap;
    private double withRate;
    private double withSquare;

    Corrector(Iterate iterate) {
        all = Stream.concat(iterate.variableBounds.pieces().stream(), iterate.slackBounds.pieces().stream())
                .toArray(Bounds[]::new);
        firstOfSlacks = iterate.variableBounds.pieces().size();
    }

    /** Takes the terms from a step for mu = 0. Where that changes a d by r d, it changes its z by -(1 + r) z. */
    void predict(Direction predictor) {
        least = 0;
        greatest = -1;
        gap = 0;
        withRate = 0;
        withSquare = 0;
        for (int i = 0; i < all.length; i++) {
            predict(all[i], i < firstOfSlacks ? predictor.dx : predictor.ds);
        }
        double length = Math.min(primalLength(), dualLength());
        if (length < TRUSTED_LENGTH) {
            shrink(length / TRUSTED_LENGTH);
        }
    }

    private double primalLength() {
        return 1 / Math.max(1, -least);
    }

    private double dualLength() {
        return 1 / Math.max(1, 1 + greatest);
    }

    private void shrink(double factor) {
        for (Bounds bounds : all) {
            for (int b = 0; b < bounds.count(); b++) {
                bounds.corrections[b] *= factor;
            }
        }
    }

    private void predict(Bounds bounds, double[] step) {
        bounds.gather(step);
        double[] z = bounds.multipliers;
        double low = least;
        double high = greatest;
        double sum = 0;
        double first = 0;
        double second = 0;
        for (int b = 0; b < z.length; b++) {
            double r = bounds.changes[b] * bounds.inverses[b];
            double product = z[b] * bounds.distances[b];
            low = r < low ? r : low;
            high = r > high ? r : high;
            sum += product;
            first += product * r;
            second += product * r * r;
            bounds.corrections[b] = z[b] * r * (1 + r);
        }
        least = low;
        greatest = high;
        gap += sum;
        withRate += first;
        withSquare += second;
    }

    /** Returns the sum of the products at the iterate. */
    double gap() {
        return gap;
    }

    /** Returns it where the distances and the multipliers have each followed the predictor as far as they can. */
    double predictedGap() {
        double primal = primalLength();
        double dual = dualLength();
        return Math.max(0, (1 - dual) * (gap + primal * withRate) - dual * (withRate + primal * withSquare));
    }

    /** Tells whether the step last measured would leave a product further than this from mu. */
    boolean missesBy(double distance, double mu) {
        for (Bounds bounds : all) {
            for (int b = 0; b < bounds.count(); b++) {
                if (Math.abs(miss(bounds, b, mu)) * bounds.distances[b] > distance) {
                    return true;
                }
            }
        }
        return false;
    }

    private static double miss(Bounds bounds, int b, double mu) {
        return -bounds.changes[b] * bounds.inverses[b] * bounds.multiplierStep(b, mu) - bounds.corrections[b];
    }

    /** Corrects for that step's own terms. A product answers by about the larger of (d + dd)/d and (z + dz)/z. */
    void correctAgain(double mu) {
        for (Bounds bounds : all) {
            for (int b = 0; b < bounds.count(); b++) {
                double answer = 1
                        + Math.max(
                                bounds.changes[b] * bounds.inverses[b],
                                bounds.multiplierStep(b, mu) / bounds.multipliers[b]);
                bounds.corrections[b] += miss(bounds, b, mu) / Math.max(1 / MOST_GAIN, answer);
            }
        }
    }

    void clear() {
        for (Bounds bounds : all) {
            Arrays.fill(bounds.corrections, 0);
        }
    }
}
