package io.costate.spi.expr;

import io.costate.spi.InputException;
import java.util.Arrays;
import java.util.List;

/** A named table of values over time, linear between its knots and constant beyond its ends. Immutable. */
public final class Series implements ExternalFunction {
    /** A time this many units in the last place from a knot is on it, as far as the slope goes. */
    private static final int ROUNDING = 8;

    /** The share of the span that may be missing at an end, as when a file rounds its last time. */
    private static final double SHORTFALL = 1e-6;

    private final String name;
    private final double[] times;
    private final double[] values;
    private final Jacobian jacobian;

    private Series(String name, double[] times, double[] values) {
        this.name = name;
        this.times = times;
        this.values = values;
        jacobian = Jacobian.of(new int[1], new int[1], new Slope());
    }

    /**
     * Makes a series from copies of the arrays.
     *
     * @throws InputException unless there is a name and a knot, all numbers are finite, and the times rise
     */
    public static Series of(String name, double[] times, double[] values) {
        if (name.isBlank()) {
            throw new InputException("the name of a series cannot be blank");
        }
        Series series = new Series(name, times.clone(), values.clone());
        series.validate();
        return series;
    }

    private void validate() {
        String subject = "the series '" + name + "' has ";
        if (times.length != values.length || times.length == 0) {
            throw new InputException(subject + times.length + " times and " + values.length
                    + " values; give one value for each time, and at least one");
        }
        for (int i = 0; i < times.length; i++) {
            if (!Double.isFinite(times[i]) || !Double.isFinite(values[i])) {
                throw new InputException(subject + "the value " + values[i] + " at the time " + times[i] + " (knot "
                        + (i + 1) + "); both must be finite numbers");
            }
            if (i > 0 && times[i] <= times[i - 1]) {
                throw new InputException(subject + "the time " + times[i] + " after " + times[i - 1] + " (knot "
                        + (i + 1) + "); each time must be later than the one before");
            }
        }
    }

    @Override
    public String name() {
        return name;
    }

    /** Returns a copy of the knots' times. */
    public double[] times() {
        return times.clone();
    }

    /** Returns a copy of the knots' values. */
    public double[] values() {
        return values.clone();
    }

    /** Tells whether a time lies between the first knot and the last, to a millionth of their distance. */
    public boolean covers(double time) {
        double allowance = SHORTFALL * (times[times.length - 1] - times[0]);
        return time >= times[0] - allowance && time <= times[times.length - 1] + allowance;
    }

    /** Returns the value at a time. At a knot it is the table's own number. */
    public double value(double time) {
        int knot = knotBefore(time);
        if (Double.isNaN(time)) {
            return time;
        }
        if (knot < 0 || knot == times.length - 1) {
            return values[Math.max(knot, 0)];
        }
        double fraction = (time - times[knot]) / (times[knot + 1] - times[knot]);
        return values[knot] + fraction * (values[knot + 1] - values[knot]);
    }

    /** Returns the value at a time, as a formula. */
    public Expr at(Expr time) {
        return Expr.call(this, List.of(time)).get(0);
    }

    @Override
    public int inputs() {
        return 1;
    }

    @Override
    public int outputs() {
        return 1;
    }

    @Override
    public boolean allowsThreads() {
        return true;
    }

    @Override
    public void evaluate(double[] in, double[] out) {
        out[0] = value(in[0]);
    }

    /** Returns the slope. On a knot, or within rounding of one, it is the mean of those to either side. */
    @Override
    public Jacobian jacobian() {
        return jacobian;
    }

    @Override
    public String toString() {
        return name;
    }

    /** Returns the last knot at or before a time, or -1. */
    private int knotBefore(double time) {
        int found = Arrays.binarySearch(times, time);
        return found >= 0 ? found : -found - 2;
    }

    private final class Slope implements ExternalFunction {
        @Override
        public String name() {
            return name + "'";
        }

        @Override
        public int inputs() {
            return 1;
        }

        @Override
        public int outputs() {
            return 1;
        }

        @Override
        public boolean allowsThreads() {
            return true;
        }

        @Override
        public void evaluate(double[] in, double[] out) {
            double time = in[0];
            // A time near zero may be the difference of larger ones, and has their rounding.
            double blur = ROUNDING * Math.ulp(Math.max(Math.abs(times[0]), Math.abs(time)));
            out[0] = Double.isNaN(time) ? time : (after(knotBefore(time - blur)) + after(knotBefore(time + blur))) / 2;
        }

        private double after(int knot) {
            return knot < 0 || knot == times.length - 1
                    ? 0
                    : (values[knot + 1] - values[knot]) / (times[knot + 1] - times[knot]);
        }

        @Override
        public Jacobian jacobian() {
            return Jacobian.zero(this);
        }
    }
}
