package io.costate.spi.problem;

import io.costate.spi.expr.Expr;
import org.jspecify.annotations.Nullable;

/**
 * A scalar state, control or variable.
 *
 * @param guess a start, in terms of time (not for a variable), parameters and variables, which stand for their guesses
 */
public record Unknown(
        Expr symbol, Location location, @Nullable Formula guess) {
    /** Returns the name, such as {@code x[2]}. */
    public String name() {
        return symbol.name();
    }
}
