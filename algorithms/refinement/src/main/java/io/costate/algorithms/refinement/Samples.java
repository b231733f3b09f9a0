package io.costate.algorithms.refinement;

/** A function at the ends of an even number of equal parts of an interval. */
final class Samples {
    private final double[] values;
    private final int parts;

    Samples(double[] values) {
        this.values = values;
        parts = values.length - 1;
    }

    /** By Simpson's rule. */
    double mean() {
        double sum = 0;
        for (int i = 0; i <= parts; i++) {
            sum += weight(i) * values[i];
        }
        return sum;
    }

    double meanExcess(Range limits) {
        double sum = 0;
        for (int i = 0; i <= parts; i++) {
            sum += weight(i) * Math.max(0, limits.excess(values[i]));
        }
        return sum;
    }

    private double weight(int i) {
        return (i == 0 || i == parts ? 1 : i % 2 == 1 ? 4 : 2) / (3.0 * parts);
    }

    /** Returns the largest violation at the samples, and at the vertex of the parabola through any three in a row. */
    double peakExcess(Range limits) {
        double peak = Math.max(0, Math.max(limits.excess(values[0]), limits.excess(values[parts])));
        for (int i = 1; i < parts; i++) {
            double slope = (values[i + 1] - values[i - 1]) / 2;
            double bend = values[i + 1] - 2 * values[i] + values[i - 1];
            double vertex = Math.abs(slope) < Math.abs(bend) ? values[i] - slope * slope / (2 * bend) : values[i];
            peak = Math.max(peak, Math.max(limits.excess(values[i]), limits.excess(vertex)));
        }
        return peak;
    }
}
