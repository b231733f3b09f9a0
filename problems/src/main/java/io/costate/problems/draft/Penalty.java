package io.costate.problems.draft;

import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Location;

/** What it costs to miss a soft constraint by {@code s}: {@code weight*s + quadratic*s^2}. */
record Penalty(Expr weight, Expr quadratic) {
    Expr of(Expr slack) {
        return weight.times(slack).plus(quadratic.times(slack.pow(2)));
    }

    void check(Symbols symbols, Location place) {
        double linear = value(weight, symbols, place);
        if (value(quadratic, symbols, place) == 0 && linear == 0) {
            throw new InputException(
                    place, "with a weight of 0 this constraint has no effect; give it a positive one, or remove it");
        }
    }

    private static double value(Expr factor, Symbols symbols, Location place) {
        double value = symbols.inspect(factor, place)
                .restrict("a weight", "use only numbers and parameters")
                .value();
        if (value < 0) {
            throw new InputException(
                    place, "a weight of " + Wording.number(value) + " would reward a violation; make it positive");
        }
        return value;
    }
}
