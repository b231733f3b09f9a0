package io.costate.verification.claims;

import io.costate.spi.InputException;
import io.costate.spi.Trajectory;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds when a bang-bang control switches: at each node where it passes the middle of its range. */
final class Switches {
    private static final Pattern SUBJECT = Pattern.compile("(.+)#([1-9][0-9]{0,8})");

    /** A control whose range is a smaller part of its size stays on one bound, and varies by the solver's error. */
    private static final double LEAST_JUMP = 1e-3;

    private Switches() {}

    /** Returns the time of the switch {@code name#n}, counted from 1, or NaN if there are fewer. */
    static double time(Trajectory trajectory, String subject) {
        Matcher parts = SUBJECT.matcher(subject);
        if (!parts.matches()) {
            throw new InputException("'" + subject + "' names no switch; write u#2 for the second switch of u");
        }
        double[] control = trajectory.control(parts.group(1));
        DoubleSummaryStatistics range = Arrays.stream(control).summaryStatistics();
        double middle = (range.getMin() + range.getMax()) / 2;
        if (range.getMax() - range.getMin() <= LEAST_JUMP * Math.abs(middle)) {
            return Double.NaN;
        }
        double[] time = trajectory.controlTime();
        return IntStream.range(1, control.length)
                .filter(node -> (control[node - 1] > middle) != (control[node] > middle))
                .skip(Integer.parseInt(parts.group(2)) - 1)
                .mapToDouble(node -> time[node])
                .findFirst()
                .orElse(Double.NaN);
    }
}
