package io.costate.problems.draft;

import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Series;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import java.util.LinkedHashMap;
import java.util.Map;

/** The series of a model that must reach over the horizon, as far as that is fixed. */
final class Coverage {
    /** The share of a series' span that may be missing, as when a file rounds its last time. */
    private static final double ROUNDING = 1e-6;

    private final Symbols symbols;
    private final Map<Series, Location> places = new LinkedHashMap<>();

    Coverage(Symbols symbols) {
        this.symbols = symbols;
    }

    Series require(String name, double[] times, double[] values, Location place) {
        symbols.declare(name, Role.CALL, place);
        Series series;
        try {
            series = Series.of(name, times, values);
        } catch (InputException e) {
            throw new InputException(place, String.valueOf(e.getMessage()));
        }
        places.put(series, place);
        return series;
    }

    void waive(Series series) {
        places.remove(series);
    }

    void addTo(Problem.Builder problem, Horizon horizon) {
        check(horizon);
        places.keySet().forEach(problem::finiteSeries);
    }

    /** A free end has the value NaN, and passes. */
    private void check(Horizon horizon) {
        double start = symbols.inspect(horizon.start(), horizon.location()).value();
        double end = symbols.inspect(horizon.end(), horizon.location()).value();
        places.forEach((series, place) -> {
            double[] times = series.times();
            double first = times[0];
            double last = times[times.length - 1];
            double allowance = horizon.discrete() ? 0 : ROUNDING * (last - first);
            boolean startsLate = start < first - allowance;
            if (startsLate || end > last + allowance) {
                throw new InputException(
                        place,
                        "the series '" + series.name() + "' covers " + horizon.time() + " = " + Wording.number(first)
                                + " to " + Wording.number(last) + ", but the horizon "
                                + (startsLate ? "starts at " + Wording.number(start) : "ends at " + Wording.number(end))
                                + "; add values, or let it keep its first and last with 'hold'");
            }
        });
    }
}
