package io.costate.problems.draft;

import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint.Window;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A constraint as it was written: a comparison of two or three sides, perhaps with a window, perhaps soft. */
public final class Requirement {
    private final Relation relation;
    private final List<Expr> sides;
    private final Optional<Window> window;
    private final Optional<Penalty> penalty;

    enum Relation {
        AT_MOST(" <= "),
        AT_LEAST(" >= "),
        EQUAL(" = ");

        private final String sign;

        Relation(String sign) {
            this.sign = sign;
        }
    }

    private Requirement(Relation relation, Expr... sides) {
        this(relation, List.of(sides), Optional.empty(), Optional.empty());
    }

    private Requirement(Relation relation, List<Expr> sides, Optional<Window> window, Optional<Penalty> penalty) {
        this.relation = relation;
        this.sides = sides;
        this.window = window;
        this.penalty = penalty;
    }

    public static Requirement equal(Expr left, Expr right) {
        return new Requirement(Relation.EQUAL, left, right);
    }

    public static Requirement atMost(Expr left, Expr right) {
        return new Requirement(Relation.AT_MOST, left, right);
    }

    public static Requirement atLeast(Expr left, Expr right) {
        return new Requirement(Relation.AT_LEAST, left, right);
    }

    public static Requirement between(Expr lower, Expr middle, Expr upper) {
        return new Requirement(Relation.AT_MOST, lower, middle, upper);
    }

    public Requirement during(Expr from, Expr to) {
        return during(Optional.of(new Window(from, to)));
    }

    Requirement during(Optional<Window> part) {
        return new Requirement(relation, sides, part, penalty);
    }

    public Requirement soft(Expr weight, Expr quadratic) {
        return new Requirement(relation, sides, window, Optional.of(new Penalty(weight, quadratic)));
    }

    Optional<Penalty> penalty() {
        return penalty;
    }

    Relation relation() {
        return relation;
    }

    List<Expr> ascendingSides() {
        return relation == Relation.AT_LEAST ? List.of(sides.get(1), sides.get(0)) : sides;
    }

    Optional<Window> window() {
        return window;
    }

    @Override
    public String toString() {
        return sides.stream().map(Expr::toString).collect(Collectors.joining(relation.sign))
                + window.map(part -> " during [" + part.from() + ", " + part.to() + "]")
                        .orElse("");
    }
}
