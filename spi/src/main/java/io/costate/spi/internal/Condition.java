package io.costate.spi.internal;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import java.util.List;
import java.util.Map;

/** {@code lower <= body <= upper} in the symbols of one stage, and the constraints that its limits came from. */
record Condition(Expr body, double lower, double upper, Source ofLower, Source ofUpper) {
    /** A constraint of the problem, by index, whose body is {@code slope} times this one's, plus a constant. It holds so
     * many points after the stage's node. */
    record Source(int constraint, int point, double slope) {
        /** Stands for a condition that only the transcription has. */
        static final Source NONE = new Source(-1, 0, 1);
    }

    /** Restates a constraint. If it is affine in one symbol, that symbol alone becomes the body. */
    static Condition of(Problem problem, int index, int point, Expr body) {
        Constraint constraint = problem.constraints().get(index);
        double lower = constraint.lower().substitute(problem.parameterValues()).value();
        double upper = constraint.upper().substitute(problem.parameterValues()).value();
        List<Expr> symbols = List.copyOf(body.symbols());
        double slope =
                symbols.size() == 1 ? Calculus.gradient(body, symbols).get(0).value() : Double.NaN;
        if (!Double.isFinite(slope) || slope == 0) {
            return new Condition(body, lower, upper, new Source(index, point, 1), new Source(index, point, 1));
        }
        double offset = body.substitute(Map.of(symbols.get(0), Expr.ZERO)).value();
        double a = (lower - offset) / slope;
        double b = (upper - offset) / slope;
        Source source = new Source(index, point, slope);
        return new Condition(symbols.get(0), Math.min(a, b), Math.max(a, b), source, source);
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
