package io.costate.problems.draft;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Functional.Kind;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The functionals of a model. One that is needed at a point in time is lifted: a new variable takes its place there, and
 * an equality ties the two. So each stage still depends on its own unknowns alone.
 */
final class Functionals {
    private final Symbols symbols;
    /** In the order of their making, so that one in an operand comes before its user. */
    private final List<Entry> entries = new ArrayList<>();

    private final Map<Shape, Expr> symbolsByShape = new HashMap<>();
    private final Map<Expr, Expr> standIns = new HashMap<>();
    private final Map<Expr, Expr> initialOperands = new HashMap<>();
    private final Set<Expr> usedOnce = new HashSet<>();
    private final Set<Expr> usedPointwise = new HashSet<>();

    private record Entry(Expr symbol, Kind kind, Term operand) {}

    /** Equal for operands that are built alike. */
    private record Shape(Kind kind, Expr operand, int hash) {
        static Shape of(Kind kind, Expr operand) {
            Tape tape = Tape.of(List.of(operand));
            int[] hashes = new int[tape.size()];
            for (int step = 0; step < hashes.length; step++) {
                Expr node = tape.node(step);
                int own = switch (node.op()) {
                    case SYMBOL -> node.hashCode();
                    case CONSTANT -> Double.hashCode(node.value());
                    default -> node.op().hashCode();
                };
                int left = tape.left(step) < 0 ? 0 : hashes[tape.left(step)];
                int right = tape.right(step) < 0 ? 0 : hashes[tape.right(step)];
                hashes[step] = Integer.rotateLeft((own + left + right) * 0x9E3779B9, 15);
            }
            return new Shape(kind, operand, hashes[tape.output(0)]);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof Shape shape) || shape.kind != kind) {
                return false;
            }
            Tape both = Tape.of(List.of(operand, shape.operand));
            return both.output(0) == both.output(1);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }

    Functionals(Symbols symbols) {
        this.symbols = symbols;
    }

    /** Returns the symbol of a functional, the same one each time that it is written. */
    Expr symbol(Kind kind, Expr operand, String name, Location place) {
        Term term = symbols.inspect(operand, place);
        if (kind != Kind.INTEGRAL && !term.variesWithTime()) {
            return operand;
        }
        return symbolsByShape.computeIfAbsent(Shape.of(kind, operand), shape -> {
            Expr symbol = symbols.declare(name, Role.FUNCTIONAL, place);
            entries.add(new Entry(symbol, kind, term));
            standIns.put(symbol, Expr.symbol(name));
            if (kind == Kind.INITIAL) {
                initialOperands.put(symbol, operand);
            }
            return symbol;
        });
    }

    /** Returns {@code e} for the symbol of {@code initial(e)}. */
    Optional<Expr> initialOperand(Expr symbol) {
        return Optional.ofNullable(initialOperands.get(symbol));
    }

    /** Takes a formula that is evaluated once, where functionals stay as they are. */
    Formula once(Term term) {
        usedOnce.addAll(term.symbols(Role.FUNCTIONAL));
        return term.formula();
    }

    /** Takes a formula that is evaluated at each time, and lifts its functionals. */
    Formula pointwise(Term term) {
        return lift(term, usedPointwise);
    }

    /** Adds the functionals in use, and a variable and its tie for each one that is lifted. */
    void addTo(Problem.Builder problem, Horizon horizon, Map<Expr, Expr> guessedTrajectory) {
        Set<Expr> lifted = new HashSet<>(usedPointwise);
        Deque<Functional> used = new ArrayDeque<>();
        for (int i = entries.size() - 1; i >= 0; i--) {
            Entry entry = entries.get(i);
            if (usedOnce.contains(entry.symbol()) || lifted.contains(entry.symbol())) {
                used.push(new Functional(entry.symbol(), entry.kind(), lift(entry.operand(), lifted)));
            }
        }
        used.forEach(problem::functional);
        for (Entry entry : entries) {
            if (lifted.contains(entry.symbol())) {
                Expr variable = entry.symbol().substitute(standIns);
                Location place = entry.operand().location();
                problem.variable(new Unknown(variable, place, guess(entry, horizon, guessedTrajectory)));
                Formula gap = new Formula(variable.minus(entry.symbol()), place);
                problem.constraint(Constraint.of(Expr.ZERO, gap, Expr.ZERO, "the value of " + variable.name()));
            }
        }
    }

    private Formula lift(Term term, Set<Expr> lifted) {
        List<Expr> inside = term.symbols(Role.FUNCTIONAL);
        lifted.addAll(inside);
        return inside.isEmpty() ? term.formula() : new Formula(term.expr().substitute(standIns), term.location());
    }

    /** Evaluates {@code initial(e)} or {@code final(e)} on the guessed trajectory, if that covers all of {@code e}. */
    private static @Nullable Formula guess(Entry entry, Horizon horizon, Map<Expr, Expr> trajectory) {
        Term operand = entry.operand();
        if (entry.kind() == Kind.INTEGRAL
                || !operand.symbols(Role.FUNCTIONAL).isEmpty()
                || !trajectory.keySet().containsAll(operand.symbols(Role.STATE))
                || !trajectory.keySet().containsAll(operand.symbols(Role.CONTROL))) {
            return null;
        }
        Expr time = entry.kind() == Kind.INITIAL ? horizon.start() : horizon.end();
        Expr guess = operand.expr().substitute(trajectory).substitute(Map.of(horizon.time(), time));
        return guess.isConstant() && !Double.isFinite(guess.value()) ? null : new Formula(guess, operand.location());
    }
}
