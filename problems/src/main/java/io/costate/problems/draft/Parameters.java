package io.costate.problems.draft;

import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Parameter;
import io.costate.spi.problem.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** The parameters of a model, and the values that override their definitions. */
final class Parameters {
    private final Symbols symbols;
    private final SortedMap<String, Double> unusedOverrides;
    private final Map<Expr, Formula> definitions = new LinkedHashMap<>();

    Parameters(Symbols symbols, Map<String, Double> overrides) {
        this.symbols = symbols;
        this.unusedOverrides = new TreeMap<>(overrides);
    }

    Expr declare(String name, Expr definition, Location place) {
        Double override = unusedOverrides.remove(name);
        if (override != null && !Double.isFinite(override)) {
            throw new InputException(place, "'" + name + "' is set to " + override + "; give it a finite value");
        }
        Term term = symbols.inspect(override == null ? definition : Expr.constant(override), place)
                .restrict("a parameter", "name such an expression with 'let'");
        Expr symbol = symbols.declareParameter(name, term.value(), place);
        definitions.put(symbol, term.formula());
        return symbol;
    }

    void addTo(Problem.Builder problem, String source) {
        if (!unusedOverrides.isEmpty()) {
            String name = unusedOverrides.firstKey();
            List<String> known = definitions.keySet().stream().map(Expr::name).toList();
            String list = known.isEmpty() ? "the model has none" : "known: " + String.join(", ", known);
            String guess =
                    Wording.didYouMean(name, known).map(text -> "; " + text).orElse("");
            throw new InputException(
                    new Location(source, 0, 0),
                    "no parameter '" + name + "' to set; " + Wording.shortened(list) + guess);
        }
        definitions.forEach((symbol, definition) ->
                problem.parameter(new Parameter(symbol, definition, symbols.isStructural(symbol))));
    }
}
