package io.costate.spi.internal;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Parameter;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The parameters that stay symbols in a solver's formulas, and their present values. One that has not been set follows
 * its definition, and so the others.
 */
public final class OpenParameters {
    private final List<Expr> symbols;
    private final Map<String, Integer> indices = new HashMap<>();
    private final double[] values;
    private final boolean[] isSet;
    private final Evaluator[] definitions;
    private final Map<Expr, Expr> open = new HashMap<>();

    /** Opens the parameters with these names, which {@link #candidates} lists. */
    OpenParameters(Problem problem, Set<String> names) {
        List<Parameter> chosen = problem.parameters().stream()
                .filter(p -> names.contains(p.symbol().name()))
                .toList();
        symbols = chosen.stream().map(Parameter::symbol).toList();
        symbols.forEach(symbol -> open.put(symbol, symbol));
        symbols.forEach(symbol -> indices.put(symbol.name(), indices.size()));
        values = new double[symbols.size()];
        isSet = new boolean[values.length];
        definitions = new Evaluator[values.length];
        Map<Expr, Expr> inOpenTerms = opened(problem).parameterValues();
        for (int i = 0; i < values.length; i++) {
            Expr definition = chosen.get(i).definition().expr().substitute(inOpenTerms);
            isSet[i] = definition.isConstant();
            values[i] = definition.value();
            if (!isSet[i]) {
                definitions[i] = new Evaluator(List.of(), List.of(definition), this);
            }
        }
        follow();
    }

    /** Returns the names of the parameters that neither shape the problem, nor define one that does. */
    static List<String> candidates(Problem problem) {
        Set<Expr> structural = new HashSet<>();
        for (int i = problem.parameters().size() - 1; i >= 0; i--) {
            Parameter parameter = problem.parameters().get(i);
            if (parameter.isStructural() || structural.contains(parameter.symbol())) {
                structural.add(parameter.symbol());
                structural.addAll(parameter.definition().expr().symbols());
            }
        }
        return problem.parameters().stream()
                .map(Parameter::symbol)
                .filter(symbol -> !structural.contains(symbol))
                .map(Expr::name)
                .toList();
    }

    /** Returns a problem with the same parameters, in which each open one is defined as itself. */
    Problem opened(Problem twin) {
        return open.isEmpty() ? twin : new Rewrite(twin).define(open).build();
    }

    public List<Expr> symbols() {
        return symbols;
    }

    public boolean isOpen(Expr symbol) {
        return open.containsKey(symbol);
    }

    /** Returns the values in the order of {@link #symbols}; not a copy. */
    public double[] values() {
        return values;
    }

    /** Maps each open symbol to its present value. */
    public Map<Expr, Expr> constants() {
        Map<Expr, Expr> constants = new HashMap<>();
        for (int i = 0; i < values.length; i++) {
            constants.put(symbols.get(i), Expr.constant(values[i]));
        }
        return constants;
    }

    /** Returns the index of an open parameter, or -1. */
    int indexOf(String name) {
        return indices.getOrDefault(name, -1);
    }

    void set(int index, double value) {
        if (!Double.isFinite(value)) {
            throw new InputException("'" + symbols.get(index) + "' is set to " + value + "; give it a finite value");
        }
        values[index] = value;
        isSet[index] = true;
        follow();
    }

    /** Does something while one parameter is off its value by {@code change}. */
    <T> T whileMoved(int index, double change, Supplier<T> action) {
        double value = values[index];
        boolean wasSet = isSet[index];
        set(index, value + change);
        try {
            return action.get();
        } finally {
            set(index, value);
            isSet[index] = wasSet;
        }
    }

    private void follow() {
        for (int i = 0; i < values.length; i++) {
            if (!isSet[i]) {
                definitions[i].evaluate();
                values[i] = definitions[i].output(0);
            }
        }
    }
}
