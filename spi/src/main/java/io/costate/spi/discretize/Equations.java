package io.costate.spi.discretize;

import io.costate.spi.expr.Expr;
import java.util.List;

/**
 * The equations that an implicit step solves within each interval, by Newton's method from the guesses. An explicit step
 * has none.
 *
 * @param residuals one for each unknown, to be made zero
 * @param guesses in terms of all but the unknowns
 */
public record Equations(List<Expr> unknowns, List<Expr> residuals, List<Expr> guesses) {
    public static final Equations NONE = new Equations(List.of(), List.of(), List.of());

    public Equations {
        unknowns = List.copyOf(unknowns);
        residuals = List.copyOf(residuals);
        guesses = List.copyOf(guesses);
        if (residuals.size() != unknowns.size() || guesses.size() != unknowns.size()) {
            throw new IllegalArgumentException(unknowns.size() + " unknowns, but " + residuals.size() + " equations");
        }
    }
}
