package io.costate.problems;

import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint.Window;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A comparison of formulas, for {@link Model#require}. Immutable. */
public final class Condition {
    private final Relation relation;
    private final List<Expr> sides;
    private final @Nullable Window window;

    enum Relation {
        AT_MOST(" <= "),
        AT_LEAST(" >= "),
        EQUAL(" = ");

        private final String sign;

        Relation(String sign) {
            this.sign = sign;
        }
    }

    private Condition(Relation relation, List<Expr> sides, @Nullable Window window) {
        this.relation = relation;
        this.sides = sides;
        this.window = window;
    }

    public static Condition equal(Expr left, Expr right) {
        return new Condition(Relation.EQUAL, List.of(left, right), null);
    }

    public static Condition equal(Expr left, double right) {
        return equal(left, Expr.constant(right));
    }

    /** Says {@code left <= right}. */
    public static Condition atMost(Expr left, Expr right) {
        return new Condition(Relation.AT_MOST, List.of(left, right), null);
    }

    public static Condition atMost(Expr left, double right) {
        return atMost(left, Expr.constant(right));
    }

    /** Says {@code left >= right}. */
    public static Condition atLeast(Expr left, Expr right) {
        return new Condition(Relation.AT_LEAST, List.of(left, right), null);
    }

    public static Condition atLeast(Expr left, double right) {
        return atLeast(left, Expr.constant(right));
    }

    /** Says {@code lower <= middle <= upper}. */
    public static Condition between(Expr lower, Expr middle, Expr upper) {
        return new Condition(Relation.AT_MOST, List.of(lower, middle, upper), null);
    }

    public static Condition between(double lower, Expr middle, double upper) {
        return between(Expr.constant(lower), middle, Expr.constant(upper));
    }

    /** Returns this condition on a closed part of the horizon only: times, or in discrete time stage numbers. */
    public Condition during(Expr from, Expr to) {
        return new Condition(relation, sides, new Window(from, to));
    }

    public Condition during(double from, double to) {
        return during(Expr.constant(from), Expr.constant(to));
    }

    Relation relation() {
        return relation;
    }

    List<Expr> ascendingSides() {
        return relation == Relation.AT_LEAST ? List.of(sides.get(1), sides.get(0)) : sides;
    }

    Optional<Window> window() {
        return Optional.ofNullable(window);
    }

    @Override
    public String toString() {
        String comparison = sides.stream().map(Expr::toString).collect(Collectors.joining(relation.sign));
        return window == null ? comparison : comparison + " during [" + window.from() + ", " + window.to() + "]";
    }
}
