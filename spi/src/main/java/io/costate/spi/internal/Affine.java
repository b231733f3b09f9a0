package io.costate.spi.internal;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A formula that is {@code slope*symbol + offset}, with a slope that is a number other than zero.
 *
 * @param offset has no symbols, but may call a function
 */
public record Affine(Expr symbol, double slope, Expr offset) {
    /** Reads a formula, if it has just one symbol and is affine in it. */
    public static Optional<Affine> of(Expr formula) {
        List<Expr> symbols = List.copyOf(formula.symbols());
        double slope =
                symbols.size() == 1 ? Calculus.gradient(formula, symbols).get(0).value() : Double.NaN;
        return Double.isFinite(slope) && slope != 0
                ? Optional.of(new Affine(symbols.get(0), slope, formula.substitute(Map.of(symbols.get(0), Expr.ZERO))))
                : Optional.empty();
    }
}
