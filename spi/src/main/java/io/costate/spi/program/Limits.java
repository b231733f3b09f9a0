package io.costate.spi.program;

/**
 * Lower and upper limits of a vector; a missing one is infinite. Immutable.
 */
public final class Limits {
    private final double[] lower;
    private final double[] upper;

    /** Takes over the arrays, which must not change afterwards. */
    public Limits(double[] lower, double[] upper) {
        if (lower.length != upper.length) {
            throw new IllegalArgumentException(lower.length + " lower limits but " + upper.length + " upper ones");
        }
        this.lower = lower;
        this.upper = upper;
    }

    public int size() {
        return lower.length;
    }

    public double lower(int i) {
        return lower[i];
    }

    public double upper(int i) {
        return upper[i];
    }

    public boolean isEquality(int i) {
        return lower[i] == upper[i];
    }

    /** Returns the value within the limits of entry {@code i} that is nearest to the given one. */
    public double nearest(int i, double value) {
        return value > upper[i] ? upper[i] : value < lower[i] ? lower[i] : value;
    }

    /** Returns how far a value lies outside the limits of entry {@code i}. */
    public double violation(int i, double value) {
        return value > upper[i] ? value - upper[i] : value >= lower[i] ? 0 : lower[i] - value;
    }

    /**
     * Moves a value inside two limits, by at least {@code margin} times the smaller of their distance and max(1,
     * |limit|).
     */
    public static double inside(double value, double lower, double upper, double margin) {
        double width = upper - lower;
        double moved = value;
        if (lower > Double.NEGATIVE_INFINITY) {
            moved = Math.max(moved, lower + margin * Math.min(Math.max(1, Math.abs(lower)), width));
        }
        if (upper < Double.POSITIVE_INFINITY) {
            moved = Math.min(moved, upper - margin * Math.min(Math.max(1, Math.abs(upper)), width));
        }
        return moved;
    }
}
