package io.costate.spi.internal.staged;

import io.costate.spi.InputException;
import io.costate.spi.program.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Where each span of a chain lies in the flat vectors. */
final class Places {
    /** For each variable and row. A solve of the simplest model holds about twice as much. */
    private static final int LEAST_BYTES = 120;

    private final List<Place> places = new ArrayList<>();
    private int variables;
    private final List<Place> nodes;
    private int rows;

    /** A span with the indices of its first variable and row. Index k counts its stages. */
    record Place(Span span, int firstVariable, int firstRow) {
        int node(int k) {
            return span.firstNode() + k;
        }

        int variable(int k, int index) {
            return firstVariable + k * span.variables() + index;
        }

        int transition(int k, int index) {
            return firstRow + k * span.height() + index;
        }

        /** Returns the row of the span's condition with this index. */
        int row(int k, int index) {
            return transition(k, span.stage().transitions().size() + index);
        }
    }

    Places(List<Span> spans) {
        long size = spans.stream()
                .mapToLong(span -> (long) span.count() * (span.variables() + span.height()))
                .sum();
        if (size > Integer.MAX_VALUE / 16) {
            throw new InputException("the program would have " + size + " variables and rows; use fewer stages");
        }
        long heap = Runtime.getRuntime().maxMemory();
        if (size > heap / LEAST_BYTES) {
            throw new InputException("the program would have " + size
                    + " variables and rows, which need more than the heap of " + (heap >> 20)
                    + " MB; use fewer stages, or give Java a larger heap, as in JAVA_OPTS=-Xmx8g");
        }
        for (Span span : spans) {
            places.add(new Place(span, variables, rows));
            variables += span.count() * span.variables();
            rows += span.count() * span.height();
        }
        nodes = places.subList(1, places.size());
    }

    List<Place> all() {
        return places;
    }

    /** Returns the stage that makes the initial states. */
    Place start() {
        return places.get(0);
    }

    /** Returns the stages of nodes 0 to N. */
    List<Place> nodes() {
        return nodes;
    }

    Limits variableLimits() {
        double[] lower = new double[variables];
        double[] upper = new double[variables];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        for (Place place : places) {
            place.span.bounds().forEach((index, bound) -> {
                for (int k = 0; k < place.span.count(); k++) {
                    lower[place.variable(k, index)] = bound.lower();
                    upper[place.variable(k, index)] = bound.upper();
                }
            });
        }
        return new Limits(lower, upper);
    }

    Limits rowLimits() {
        double[] lower = new double[rows];
        double[] upper = new double[rows];
        for (Place place : places) {
            for (int i = 0; i < place.span.rows().size(); i++) {
                Condition row = place.span.rows().get(i);
                for (int k = 0; k < place.span.count(); k++) {
                    lower[place.row(k, i)] = row.lower();
                    upper[place.row(k, i)] = row.upper();
                }
            }
        }
        return new Limits(lower, upper);
    }
}
