package io.costate.verification.measure;

import io.costate.spi.Trajectory;
import io.costate.spi.Units;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The lengths of the last steps of a solve, as far back as they shrink. They have the order and the ratios of the
 * errors, and unlike those need no exact solution.
 */
public final class Steps {
    /** Shorter steps are mostly rounding. */
    private static final double SHORTEST = 1e-11;

    private static final double LONGEST = 0.5;
    private static final int FITTED = 4;

    /** Steady ratios count as evidence only on this many steps, none longer than {@link #CLOSE}. */
    private static final int STEADY = 5;

    private static final double CLOSE = 1e-3;

    private final double[] lengths;

    public Steps(Problem problem, List<Trajectory> iterates) {
        List<List<double[]>> points =
                iterates.stream().map(iterate -> series(problem, iterate)).toList();
        double[] all = IntStream.range(1, points.size())
                .mapToDouble(k -> distance(points.get(k - 1), points.get(k)))
                .toArray();
        int end = all.length;
        while (end > 0 && all[end - 1] < SHORTEST) {
            end--;
        }
        int first = end;
        while (first > 0 && all[first - 1] <= LONGEST && (first == end || all[first - 1] > all[first])) {
            first--;
        }
        lengths = Arrays.copyOfRange(all, first, end);
    }

    /** The theorems on rates are about unknowns and multipliers together. */
    private static List<double[]> series(Problem problem, Trajectory iterate) {
        List<double[]> series = new ArrayList<>();
        Units units = iterate.units();
        for (Unknown state : problem.states()) {
            series.add(over(iterate.state(state.name()), units.ofUnknown(state.name())));
            series.add(over(iterate.costate(state.name()), units.ofObjective() / units.ofUnknown(state.name())));
        }
        problem.controls().forEach(u -> series.add(over(iterate.control(u.name()), units.ofUnknown(u.name()))));
        problem.variables()
                .forEach(v -> series.add(new double[] {iterate.variable(v.name()) / units.ofUnknown(v.name())}));
        for (int i = 0; i < problem.constraints().size(); i++) {
            series.add(over(iterate.multipliers(i), units.ofObjective() / units.ofConstraint(i)));
        }
        return series;
    }

    private static double[] over(double[] values, double unit) {
        return Arrays.stream(values).map(value -> value / unit).toArray();
    }

    /** The largest change, with each series relative to its largest value if that exceeds 1. */
    private static double distance(List<double[]> from, List<double[]> to) {
        double distance = 0;
        for (int i = 0; i < to.size(); i++) {
            double[] change = to.get(i).clone();
            Vectors.add(-1, from.get(i), change, change.length);
            distance = Math.max(distance, Vectors.largest(change) / Math.max(1, Vectors.largest(to.get(i))));
        }
        return distance;
    }

    public int count() {
        return lengths.length;
    }

    /** Returns the q of {@code s(k + apart) = C s(k)^q}, fitted to the last steps; NaN if they are too few. */
    public double order(int apart) {
        SimpleRegression fit = new SimpleRegression();
        for (int k = Math.max(0, count() - FITTED - apart + 1); k + apart < count(); k++) {
            fit.addData(Math.log(lengths[k]), Math.log(lengths[k + apart]));
        }
        return fit.getSlope();
    }

    /** Returns the mean factor by which the last steps shrink. */
    public double ratio() {
        int first = Math.max(0, count() - STEADY);
        return count() < 2 ? Double.NaN : Math.pow(lengths[count() - 1] / lengths[first], 1.0 / (count() - 1 - first));
    }

    /** Tells whether the last steps are short, and shrink over any two iterations by nearly the same factor. */
    public boolean areSteady() {
        if (count() < STEADY || lengths[count() - STEADY] > CLOSE) {
            return false;
        }
        double[] factors = IntStream.range(count() - STEADY, count() - 2)
                .mapToDouble(k -> Math.log(lengths[k] / lengths[k + 2]))
                .sorted()
                .toArray();
        return factors[factors.length - 1] <= 1.2 * factors[0];
    }
}
