package io.costate.problems.draft;

import io.costate.problems.internal.Limit;
import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Constraint.Window;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Brings conditions to the form {@code lower <= body <= upper}, with limits that use only parameters. */
final class Constraints {
    private static final Expr NO_LOWER = Expr.constant(Double.NEGATIVE_INFINITY);
    private static final Expr NO_UPPER = Expr.constant(Double.POSITIVE_INFINITY);
    /** The relative difference between constants that is put down to rounding, as in 0.1 + 0.2 = 0.3. */
    private static final double ROUNDING = 1e-14;

    private final Symbols symbols;
    private final Timeline timeline;
    private final Functionals functionals;
    private final List<Constraint> constraints = new ArrayList<>();
    private final List<Soft> waiting = new ArrayList<>();
    private final Set<Expr> fixedAtStart = new HashSet<>();

    /** A constraint that has yet to get its slack. */
    record Soft(
            Expr lower, Term body, Expr upper, String text, Location place, Optional<Window> window, Penalty penalty) {}

    /** What the constraints that come from one condition share. */
    private record Origin(String text, Location place, Optional<Window> window, Optional<Penalty> penalty) {
        /** Tells the slacks of a chain's two halves apart. */
        Origin side(String which) {
            return penalty.isEmpty() ? this : new Origin(text + ", " + which, place, window, penalty);
        }

        InputException neverHolds(String reason) {
            return new InputException(place, "'" + text + "' can never hold: " + reason);
        }
    }

    Constraints(Symbols symbols, Timeline timeline, Functionals functionals) {
        this.symbols = symbols;
        this.timeline = timeline;
        this.functionals = functionals;
    }

    void add(Requirement condition, String text, Location place) {
        List<Term> sides = new ArrayList<>();
        condition.ascendingSides().forEach(side -> sides.add(symbols.inspect(side, place)));
        Optional<Window> window = condition.window().flatMap(written -> timeline.window(written, place));
        if (condition.window().isPresent() && window.isEmpty()) {
            return;
        }
        condition.penalty().ifPresent(penalty -> penalty.check(symbols, place));
        Origin origin = new Origin(text, place, window, condition.penalty());
        Term first = sides.get(0);
        Term second = sides.get(1);
        Term last = sides.get(sides.size() - 1);
        if (sides.size() == 2) {
            compare(first, second, condition, origin);
        } else if (first.isConstant() && !second.isConstant() && last.isConstant()) {
            enclose(first, second, last, origin);
        } else {
            compare(first, second, condition, origin.side("lower"));
            compare(second, last, condition, origin.side("upper"));
        }
    }

    void addTo(Problem.Builder problem) {
        constraints.forEach(problem::constraint);
    }

    /** Hands over the soft constraints that were added since the last call. */
    List<Soft> takeSoft() {
        List<Soft> taken = List.copyOf(waiting);
        waiting.clear();
        return taken;
    }

    /** Tells whether equalities leave a formula of states no freedom at the start. */
    boolean isFixedAtStart(Term term) {
        return term.symbols(Role.VARIABLE).isEmpty()
                && term.symbols(Role.FUNCTIONAL).isEmpty()
                && fixedAtStart.containsAll(term.symbols(Role.STATE));
    }

    /** States {@code low <= high}, or their equality. A difference keeps the order in which the sides were written. */
    private void compare(Term low, Term high, Requirement condition, Origin origin) {
        boolean equal = condition.relation() == Requirement.Relation.EQUAL;
        if (low.isConstant() && high.isConstant() && origin.penalty().isEmpty()) {
            symbols.markStructural(low.expr().minus(high.expr()));
            if (exceeds(low, high) || (equal && exceeds(high, low))) {
                throw origin.neverHolds("it has no unknown, and compares " + Wording.number(low.value()) + " with "
                        + Wording.number(high.value()) + "; check the parameters, or remove it");
            }
        } else if (high.isConstant()) {
            state(equal ? high.expr() : NO_LOWER, low, high.expr(), origin);
        } else if (low.isConstant()) {
            state(low.expr(), high, equal ? low.expr() : NO_UPPER, origin);
        } else if (condition.relation() == Requirement.Relation.AT_LEAST) {
            state(Expr.ZERO, difference(high, low), NO_UPPER, origin);
        } else {
            state(equal ? Expr.ZERO : NO_LOWER, difference(low, high), Expr.ZERO, origin);
        }
    }

    private void enclose(Term lower, Term body, Term upper, Origin origin) {
        if (exceeds(lower, upper)) {
            throw origin.neverHolds("the lower limit " + Wording.number(lower.value()) + " is above the upper limit "
                    + Wording.number(upper.value()) + "; swap them, or check the parameters");
        }
        // Limits that cross by rounding are one limit.
        if (lower.value() > upper.value()) {
            symbols.markStructural(lower.expr().minus(upper.expr()));
        }
        state(lower.expr(), body, lower.value() > upper.value() ? lower.expr() : upper.expr(), origin);
    }

    private void state(Expr lower, Term body, Expr upper, Origin origin) {
        Limit.CONSTRAINTS.check(constraints.size() + waiting.size() + 1L, origin.place());
        boolean isPath = body.variesWithTime();
        if (!isPath && origin.window().isPresent()) {
            throw new InputException(
                    origin.place(),
                    "this constraint holds once, so a window has no meaning for it; leave the window out."
                            + " A window does not shorten an integral");
        }
        if (origin.penalty().isPresent()) {
            waiting.add(new Soft(
                    lower,
                    body,
                    upper,
                    origin.text(),
                    origin.place(),
                    origin.window(),
                    origin.penalty().get()));
            return;
        }
        List<Expr> inside = body.symbols(Role.FUNCTIONAL);
        if (lower.equals(upper)
                && !isPath
                && inside.size() == 1
                && body.symbols(Role.VARIABLE).isEmpty()) {
            functionals.initialOperand(inside.get(0)).ifPresent(fixedAtStart::add);
        }
        Formula formula = isPath ? functionals.pointwise(body) : functionals.once(body);
        Constraint constraint = Constraint.of(lower, formula, upper, origin.text());
        constraints.add(origin.window().map(constraint::during).orElse(constraint));
    }

    private Term difference(Term left, Term right) {
        return symbols.inspect(left.expr().minus(right.expr()), left.location());
    }

    private static boolean exceeds(Term a, Term b) {
        return a.value() - b.value() > ROUNDING * Math.max(Math.abs(a.value()), Math.abs(b.value()));
    }
}
