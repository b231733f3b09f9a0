package io.costate.spi.internal.staged;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Restates formulas of functionals in the symbols of the first or the last stage. */
final class Ends {
    private final Problem problem;
    private final Map<Expr, Expr> initialCopies = new LinkedHashMap<>();
    private final Map<Expr, Expr> lastControls = new LinkedHashMap<>();
    private final Set<Expr> variables;
    private final Map<Expr, Expr> inFirstStage;
    private final Map<Expr, Expr> inLastStage;

    Ends(Discretization discretization) {
        problem = discretization.problem();
        variables = problem.variables().stream().map(Unknown::symbol).collect(Collectors.toSet());
        inFirstStage = new HashMap<>(problem.parameterValues());
        inLastStage = new HashMap<>(problem.parameterValues());
        for (Expr control : discretization.controls()) {
            initialCopies.put(control, Expr.symbol("initial(" + control.name() + ")"));
            lastControls.put(control, Expr.symbol("final(" + control.name() + ")"));
        }
        Map<Expr, Expr> firstNode = new HashMap<>(initialCopies);
        firstNode.putAll(discretization.clockAt(0));
        problem.states().forEach(x -> initialCopies.put(x.symbol(), Expr.symbol("initial(" + x.name() + ")")));
        Map<Expr, Expr> lastNode = new HashMap<>(lastControls);
        lastNode.putAll(discretization.clockAt(discretization.intervals()));
        for (Functional f : functionals(Functional.Kind.INITIAL)) {
            Expr value = discretization.atEnd(f).substitute(firstNode);
            inFirstStage.put(f.symbol(), value);
            inLastStage.put(f.symbol(), value.substitute(initialCopies));
        }
        for (Functional f : functionals(Functional.Kind.FINAL)) {
            inLastStage.put(f.symbol(), discretization.atEnd(f).substitute(lastNode));
        }
    }

    List<Functional> functionals(Functional.Kind kind) {
        return problem.functionals().stream().filter(f -> f.kind() == kind).toList();
    }

    /** Tells whether a formula uses nothing but parameters, variables and initial functionals. */
    boolean isKnownAtStart(Expr formula) {
        return formula.symbols().stream()
                .allMatch(symbol -> inFirstStage.containsKey(symbol) || variables.contains(symbol));
    }

    /** The result uses states for their initial values, variables, and the initial copies of controls. */
    Expr inFirstStage(Expr formula) {
        return formula.substitute(inFirstStage);
    }

    /** The result uses states for their final values, variables, copies, and integrals' own symbols. */
    Expr inLastStage(Expr formula) {
        return formula.substitute(inLastStage);
    }

    /** Maps each state and control to the symbol that carries its first value through the stages. */
    Map<Expr, Expr> initialCopies() {
        return initialCopies;
    }

    /** Maps each control to the symbol that holds its value from the stage before. */
    Map<Expr, Expr> lastControls() {
        return lastControls;
    }
}
