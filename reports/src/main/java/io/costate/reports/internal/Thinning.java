package io.costate.reports.internal;

import java.util.stream.IntStream;

/** Chooses the points of a long series that a plot needs. */
public final class Thinning {
    private Thinning() {}

    /**
     * Returns rising indices, at most {@code most + 2}: both ends, and the least and the greatest value of each of
     * {@code most/2} runs. Every nth point would miss a spike, and turn chattering into a smooth curve.
     */
    public static int[] indices(double[] values, int most) {
        if (values.length <= most) {
            return IntStream.range(0, values.length).toArray();
        }
        IntStream.Builder kept = IntStream.builder().add(0).add(values.length - 1);
        long runs = most / 2;
        for (int run = 0; run < runs; run++) {
            int least = (int) (run * (long) values.length / runs);
            int greatest = least;
            for (int i = least; i < (run + 1L) * values.length / runs; i++) {
                least = values[i] < values[least] ? i : least;
                // This order puts NaN on top, so that a gap stays a gap.
                greatest = Double.compare(values[i], values[greatest]) > 0 ? i : greatest;
            }
            kept.add(least).add(greatest);
        }
        return kept.build().sorted().distinct().toArray();
    }
}
