package io.costate.spi.internal.staged;

import io.costate.spi.expr.Expr;
import io.costate.spi.internal.Affine;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.List;

/** {@code lower <= body <= upper} in the symbols of one stage, and the constraints that its limits came from. */
record Condition(Expr body, double lower, double upper, Source ofLower, Source ofUpper) {
    /**
     * A constraint of the problem, by index, whose body is {@code slope} times this one's, plus a constant. It holds so
     * many points after the stage's node.
     */
    record Source(int constraint, int point, double slope) {
        /** Stands for a limit that only the transcription has. */
        static final Source NONE = new Source(-1, 0, 1);
    }

    /** Restates a constraint. A limit that can change moves into a body of its own, so that a program's never do. */
    static List<Condition> of(Problem problem, int index, int point, Expr body) {
        Constraint constraint = problem.constraints().get(index);
        Expr lower = constraint.lower().substitute(problem.parameterValues());
        Expr upper = constraint.upper().substitute(problem.parameterValues());
        Source source = new Source(index, point, 1);
        if (lower.isConstant() && upper.isConstant()) {
            return List.of(new Condition(body, lower.value(), upper.value(), source, source).simplified());
        }
        if (constraint.lower().equals(constraint.upper())) {
            return List.of(new Condition(body.minus(lower), 0, 0, source, source));
        }
        List<Condition> sides = new ArrayList<>();
        if (!lower.is(Double.NEGATIVE_INFINITY)) {
            sides.add(new Condition(body.minus(lower), 0, Double.POSITIVE_INFINITY, source, Source.NONE).simplified());
        }
        if (!upper.is(Double.POSITIVE_INFINITY)) {
            sides.add(new Condition(body.minus(upper), Double.NEGATIVE_INFINITY, 0, Source.NONE, source).simplified());
        }
        return sides;
    }

    /** If the body is affine in one symbol, that symbol alone becomes the body. */
    private Condition simplified() {
        Affine affine = Affine.of(body).orElse(null);
        if (affine == null || !Double.isFinite(affine.offset().value())) {
            return this;
        }
        double slope = affine.slope();
        double offset = affine.offset().value();
        double a = (lower - offset) / slope;
        double b = (upper - offset) / slope;
        Source ofA = new Source(ofLower.constraint, ofLower.point, slope);
        Source ofB = new Source(ofUpper.constraint, ofUpper.point, slope);
        return slope > 0
                ? new Condition(affine.symbol(), a, b, ofA, ofB)
                : new Condition(affine.symbol(), b, a, ofB, ofA);
    }

    boolean isEquality() {
        return lower == upper;
    }

    /** Returns the tighter of each limit of two conditions on the same body. */
    Condition intersect(Condition other) {
        Condition low = other.lower > lower ? other : this;
        Condition high = other.upper < upper ? other : this;
        return new Condition(body, low.lower, high.upper, low.ofLower, high.ofUpper);
    }

    /** Returns the constraint at work on one side: the upper one for a positive number. */
    Source source(double side) {
        return side > 0 ? ofUpper : ofLower;
    }
}
