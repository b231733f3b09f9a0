package io.costate.spi.discretize;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Where in each interval a control has a value of its own, as fractions of the interval. Between them the control is
 * the polynomial through that interval's values. Immutable.
 *
 * <p>Path constraints hold at <em>points</em>: the nodes, and the control's places between them, in the order of time.
 */
public final class ControlGrid {
    /** One value at the start of each interval, and held over it. The points are the nodes. */
    public static final ControlGrid HELD = new ControlGrid(new double[] {0});

    private final double[] fractions;
    private final double[] pointFractions;

    private ControlGrid(double[] fractions) {
        this.fractions = fractions;
        pointFractions = DoubleStream.concat(
                        DoubleStream.of(0), Arrays.stream(fractions).filter(c -> c > 0 && c < 1))
                .toArray();
    }

    /** Makes a grid of fractions that rise within [0, 1]. A node can have only one value, so not both ends. */
    public static ControlGrid of(double... fractions) {
        int last = fractions.length - 1;
        if (last < 0
                || !(fractions[0] >= 0 && fractions[last] <= 1 && fractions[last] - fractions[0] < 1)
                || !IntStream.range(0, last).allMatch(j -> fractions[j] < fractions[j + 1])) {
            throw new IllegalArgumentException("not rising fractions of an interval: " + Arrays.toString(fractions));
        }
        return last == 0 && fractions[0] == 0 ? HELD : new ControlGrid(fractions.clone());
    }

    public boolean isHeld() {
        return size() == 1 && fractions[0] == 0;
    }

    /** Returns the number of a control's values in one interval. */
    public int size() {
        return fractions.length;
    }

    /** Returns how far along its interval a place lies, from 0 to 1. */
    public double fraction(int place) {
        return fractions[place];
    }

    /** Returns the number of points in one interval, its first node included and its last not. */
    public int pointsPerInterval() {
        return pointFractions.length;
    }

    /** Returns the number of points on so many intervals. */
    public int points(int intervals) {
        return Math.addExact(Math.multiplyExact(intervals, pointsPerInterval()), 1);
    }

    /** Returns the point of one of a control's places, counted from its interval's first node. */
    public int pointOf(int place) {
        return fractions[0] == 0 ? place : place + 1;
    }

    /** Returns where a point lies, in intervals from the start. */
    public double position(int point) {
        int interval = point / pointsPerInterval();
        return interval + pointFractions[point % pointsPerInterval()];
    }

    /** Returns a control at a fraction of an interval, from all its values. */
    public double control(double[] values, int interval, double fraction) {
        double sum = 0;
        for (int j = 0; j < size(); j++) {
            double weight = 1;
            for (int m = 0; m < size(); m++) {
                weight *= m == j ? 1 : (fraction - fractions[m]) / (fractions[j] - fractions[m]);
            }
            sum += weight * values[interval * size() + j];
        }
        return sum;
    }
}
