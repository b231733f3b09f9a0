package io.costate.verification.loop;

import java.util.Arrays;

/** The distribution of some durations, in seconds. Immutable. */
public final class Latency {
    private final double[] sorted;

    /** Takes a copy of the durations, in any order. */
    public Latency(double[] seconds) {
        sorted = Arrays.stream(seconds).sorted().toArray();
    }

    public int count() {
        return sorted.length;
    }

    /** Returns the least duration that so many percent of all do not exceed, or NaN if there is none. */
    public double percentile(double percent) {
        int rank = (int) Math.ceil(percent * sorted.length / 100);
        return sorted.length == 0 ? Double.NaN : sorted[Math.max(1, Math.min(rank, sorted.length)) - 1];
    }
}
