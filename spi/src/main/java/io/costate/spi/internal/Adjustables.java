package io.costate.spi.internal;

import io.costate.spi.InputException;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Series;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What a prepared solver can take new values of, by name. */
public final class Adjustables {
    private final Problem problem;
    private final Set<String> names;
    private final OpenParameters parameters;
    private final Map<String, OpenSeries> series = new HashMap<>();
    private final Map<ExternalFunction, ExternalFunction> standIns = new HashMap<>();
    private int changes;

    /**
     * Opens some of a problem's parameters.
     *
     * @throws InputException if a name is not among {@link #candidates}
     */
    public Adjustables(Problem problem, Set<String> names) {
        this.problem = problem;
        this.names = new LinkedHashSet<>(names);
        if (!names.isEmpty()) {
            Set<String> candidates = new LinkedHashSet<>(candidates(problem));
            for (String name : names) {
                if (!candidates.contains(name)) {
                    throw refusal(name);
                }
            }
            new Rewrite(problem).series().forEach((name, table) -> {
                if (names.contains(name)) {
                    standIns.put(table, series.computeIfAbsent(name, key -> new OpenSeries(table)));
                }
            });
        }
        parameters = new OpenParameters(problem, names);
    }

    /** Returns the names of all that could be adjustable. */
    public static List<String> candidates(Problem problem) {
        return Stream.concat(
                        OpenParameters.candidates(problem).stream(), new Rewrite(problem).series().keySet().stream())
                .toList();
    }

    private InputException refusal(String name) {
        List<String> candidates = candidates(problem);
        if (names.contains(name) && candidates.contains(name)) {
            return new InputException("'" + name
                    + (series.containsKey(name)
                            ? "' is a series, not a single number"
                            : "' is a single number, not a series"));
        }
        if (candidates.contains(name)) {
            return new InputException("'" + name + "' was compiled in as a constant; name it in adjustable(...)"
                    + " before the solver is prepared");
        }
        return problem.parameters().stream()
                .filter(parameter -> parameter.symbol().name().equals(name))
                .findFirst()
                .map(parameter -> new InputException(
                        parameter.definition().location(),
                        "'" + name + "' shapes the problem, as a size or an index does, so it cannot be adjusted;"
                                + " make the problem again with the new value"))
                .orElseGet(() -> new InputException("no parameter '" + name + "' to adjust; "
                        + (candidates.isEmpty() ? "the model has none" : "known: " + String.join(", ", candidates))));
    }

    public boolean isEmpty() {
        return names.isEmpty();
    }

    /** Returns how often a value was set, by which a holder of derived values can tell that they are stale. */
    public int changes() {
        return changes;
    }

    public void set(String name, double value) {
        parameters.set(indexOf(name), value);
        changes++;
    }

    public void set(Series table) {
        seriesCalled(table.name()).set(table);
        changes++;
    }

    /** Gives a series a value at each node of a mesh that runs from one time to another. */
    public void set(String name, double[] values, Mesh mesh, double from, double to) {
        seriesCalled(name).set(values, mesh, from, to);
        changes++;
    }

    private OpenSeries seriesCalled(String name) {
        OpenSeries found = series.get(name);
        if (found == null) {
            throw refusal(name);
        }
        return found;
    }

    public double value(String name) {
        return parameters.values()[indexOf(name)];
    }

    private int indexOf(String name) {
        int index = parameters.indexOf(name);
        if (index < 0) {
            throw refusal(name);
        }
        return index;
    }

    /** Does something while one parameter is off its value by {@code change}. */
    <T> T whileMoved(String name, double change, Supplier<T> action) {
        return parameters.whileMoved(indexOf(name), change, action);
    }

    Problem stated() {
        return problem;
    }

    public OpenParameters parameters() {
        return parameters;
    }

    /** Returns the problem with formulas that read the values held here. */
    public Problem opened() {
        return isEmpty()
                ? problem
                : parameters.opened(new Rewrite(problem).functions(standIns).build());
    }

    /** Takes the present values, and makes the problem that has them when it is asked for. Any thread may ask. */
    public Supplier<Problem> snapshot() {
        Problem stated = problem;
        if (isEmpty()) {
            return () -> stated;
        }
        Map<Expr, Expr> constants = parameters.constants();
        Map<ExternalFunction, ExternalFunction> tables = new HashMap<>();
        standIns.forEach(
                (first, standIn) -> tables.put(first, seriesCalled(first.name()).frozen()));
        return () -> new Rewrite(stated).define(constants).functions(tables).build();
    }
}
