package io.costate.problems;

import io.costate.problems.draft.Requirement;
import io.costate.spi.expr.Expr;

/** A comparison of formulas, for {@link Model#require}, which checks it. Immutable: each method returns a new one. */
public final class Condition {
    private final Requirement requirement;

    private Condition(Requirement requirement) {
        this.requirement = requirement;
    }

    /** Says {@code left = right}. */
    public static Condition equal(Expr left, Expr right) {
        return new Condition(Requirement.equal(left, right));
    }

    public static Condition equal(Expr left, double right) {
        return equal(left, Expr.constant(right));
    }

    /** Says {@code left <= right}. */
    public static Condition atMost(Expr left, Expr right) {
        return new Condition(Requirement.atMost(left, right));
    }

    public static Condition atMost(Expr left, double right) {
        return atMost(left, Expr.constant(right));
    }

    /** Says {@code left >= right}. */
    public static Condition atLeast(Expr left, Expr right) {
        return new Condition(Requirement.atLeast(left, right));
    }

    public static Condition atLeast(Expr left, double right) {
        return atLeast(left, Expr.constant(right));
    }

    /** Says {@code lower <= middle <= upper}. */
    public static Condition between(Expr lower, Expr middle, Expr upper) {
        return new Condition(Requirement.between(lower, middle, upper));
    }

    public static Condition between(double lower, Expr middle, double upper) {
        return between(Expr.constant(lower), middle, Expr.constant(upper));
    }

    /** Returns this condition on a closed part of the horizon only: times, or in discrete time stage numbers. */
    public Condition during(Expr from, Expr to) {
        return new Condition(requirement.during(from, to));
    }

    public Condition during(double from, double to) {
        return during(Expr.constant(from), Expr.constant(to));
    }

    /**
     * Returns this condition as one that may be missed, at a cost of {@code weight} times the distance. Along a path the
     * cost is integrated, or summed over the stages. With a large enough weight, it is missed only if it has to be.
     */
    public Condition soft(Expr weight) {
        return soft(weight, Expr.ZERO);
    }

    public Condition soft(double weight) {
        return soft(Expr.constant(weight));
    }

    /** As {@link #soft(Expr)}, with {@code quadratic} times the squared distance on top. Both may use parameters. */
    public Condition soft(Expr weight, Expr quadratic) {
        return new Condition(requirement.soft(weight, quadratic));
    }

    public Condition soft(double weight, double quadratic) {
        return soft(Expr.constant(weight), Expr.constant(quadratic));
    }

    Requirement requirement() {
        return requirement;
    }

    /** Returns the comparison as messages and results name it. */
    @Override
    public String toString() {
        return requirement.toString();
    }
}
