package io.costate.problems.draft;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The states, controls and variables of a model, with their dynamics and guesses. */
final class Unknowns {
    private final Symbols symbols;
    private final Map<Expr, Declaration> declarations = new LinkedHashMap<>();
    private final Map<Expr, Formula> dynamics = new HashMap<>();
    private final Map<Expr, Formula> guesses = new HashMap<>();
    /** The variables that each variable's guess uses. */
    private final Map<Expr, List<Expr>> guessedFrom = new LinkedHashMap<>();

    private record Declaration(Role role, Location place) {}

    Unknowns(Symbols symbols) {
        this.symbols = symbols;
    }

    Expr declare(String name, Role role, Location place) {
        Expr symbol = symbols.declare(name, role, place);
        declarations.put(symbol, new Declaration(role, place));
        return symbol;
    }

    void checkNeedsDynamics(Expr state, Location place) {
        Declaration declaration = declarations.get(state);
        if (declaration == null || declaration.role() != Role.STATE) {
            throw new InputException(
                    place, symbols.describe(state) + " cannot have dynamics; only a name declared as a state can");
        }
        refuseSecond(dynamics, state, "dynamics", place);
    }

    void setDynamics(Expr state, Formula formula) {
        dynamics.put(state, formula);
    }

    void guess(Expr unknown, Expr guess, Location place) {
        Declaration declaration = declarations.get(unknown);
        if (declaration == null) {
            throw new InputException(
                    place, symbols.describe(unknown) + " cannot have a guess; only a state, control or variable can");
        }
        refuseSecond(guesses, unknown, "a guess", place);
        Term term = symbols.inspect(guess, place);
        if (declaration.role() == Role.VARIABLE) {
            term.restrict(
                    "a variable's guess", "use only numbers, parameters and other variables", Role.VARIABLE, Role.CALL);
            guessedFrom.put(unknown, term.symbols(Role.VARIABLE));
        } else {
            term.restrict(
                    "a guess", "use only time, numbers, parameters and variables", Role.VARIABLE, Role.TIME, Role.CALL);
        }
        guesses.put(unknown, term.formula());
    }

    /** Returns the guess of each state and control that has one. */
    Map<Expr, Expr> guessedTrajectory() {
        Map<Expr, Expr> trajectory = new HashMap<>();
        declarations.forEach((symbol, declaration) -> {
            Formula guess = guesses.get(symbol);
            if (guess != null && declaration.role() != Role.VARIABLE) {
                trajectory.put(symbol, guess.expr());
            }
        });
        return trajectory;
    }

    void addTo(Problem.Builder problem, Horizon horizon) {
        if (declarations.isEmpty()) {
            throw new InputException(
                    horizon.location(), "the model has no unknowns; declare a state, a control or a variable");
        }
        refuseCycles();
        declarations.forEach((symbol, declaration) -> {
            Unknown unknown = new Unknown(symbol, declaration.place(), guesses.get(symbol));
            switch (declaration.role()) {
                case STATE -> problem.state(unknown, dynamicsOf(unknown, horizon));
                case CONTROL -> problem.control(unknown);
                default -> problem.variable(unknown);
            }
        });
    }

    private Formula dynamicsOf(Unknown state, Horizon horizon) {
        Formula formula = dynamics.get(state.symbol());
        if (formula == null) {
            String form = horizon.discrete() ? "next(" + state.name() + ")" : state.name() + "'";
            throw new InputException(
                    state.location(),
                    "the state '" + state.name() + "' has no dynamics; add " + form + " = ..., or make it a control");
        }
        return formula;
    }

    private void refuseSecond(Map<Expr, Formula> stated, Expr unknown, String what, Location place) {
        Formula first = stated.get(unknown);
        if (first != null) {
            int line = first.location().line();
            throw new InputException(
                    place, symbols.describe(unknown) + " already has " + what + " on line " + line + "; keep only one");
        }
    }

    /** Searches depth first, without recursion. Meeting a variable that is still on the path closes a circle. */
    private void refuseCycles() {
        record Visit(Expr variable, Iterator<Expr> uses) {}
        Set<Expr> seen = new HashSet<>();
        Set<Expr> onPath = new HashSet<>();
        Deque<Visit> path = new ArrayDeque<>(
                List.of(new Visit(Expr.ZERO, guessedFrom.keySet().iterator())));
        while (!path.isEmpty()) {
            Visit visit = path.element();
            if (!visit.uses().hasNext()) {
                onPath.remove(path.pop().variable());
                continue;
            }
            Expr used = visit.uses().next();
            if (onPath.contains(used)) {
                throw new InputException(
                        Objects.requireNonNull(guesses.get(visit.variable())).location(),
                        "the guess of '" + visit.variable() + "' depends on itself; give it a number");
            }
            if (seen.add(used)) {
                onPath.add(used);
                path.push(new Visit(
                        used, guessedFrom.getOrDefault(used, List.of()).iterator()));
            }
        }
    }
}
