package io.costate.spi.problem;

import io.costate.spi.expr.Expr;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The condition {@code lower <= body <= upper}. The limits use parameters only; a missing one is infinite, and equal
 * ones make an equality. Immutable.
 */
public final class Constraint {
    private final Expr lower;
    private final Expr body;
    private final Expr upper;
    private final String text;
    private final Location location;
    private final @Nullable Window window;
    private final double multiplierGuess;

    /** A closed part of the horizon, in terms of parameters and variables. */
    public record Window(Expr from, Expr to) {}

    /** Where a constraint holds, with nodes numbered 0 to N. Collocation adds its points to both kinds of path. */
    public enum Scope {
        /** Once. It uses functionals, variables and parameters. */
        ONCE,
        /** At nodes 0 to N. It uses time or a state, or has a window, and uses no control. */
        NODES,
        /** At nodes 0 to N-1. It uses a control. */
        INTERVALS
    }

    private Constraint(
            Expr lower, Formula body, Expr upper, String text, @Nullable Window window, double multiplierGuess) {
        this.lower = lower;
        this.body = body.expr();
        this.upper = upper;
        this.text = text;
        this.location = body.location();
        this.window = window;
        this.multiplierGuess = multiplierGuess;
    }

    /** Makes a constraint that messages call {@code text}. */
    public static Constraint of(Expr lower, Formula body, Expr upper, String text) {
        return new Constraint(lower, body, upper, text, null, 0);
    }

    /** Returns this constraint, restricted to a part of the horizon. */
    public Constraint during(Window part) {
        return new Constraint(lower, new Formula(body, location), upper, text, part, multiplierGuess);
    }

    /** Returns this constraint of a general program with a start for its multiplier, in the signs of a trajectory. */
    public Constraint withMultiplierGuess(double guess) {
        return new Constraint(lower, new Formula(body, location), upper, text, window, guess);
    }

    /** Returns the start for the multiplier. It is zero if the model gives none. */
    public double multiplierGuess() {
        return multiplierGuess;
    }

    public Expr lower() {
        return lower;
    }

    public Expr body() {
        return body;
    }

    public Expr upper() {
        return upper;
    }

    public Optional<Window> window() {
        return Optional.ofNullable(window);
    }

    /** Returns the constraint as its author wrote it. */
    public String text() {
        return text;
    }

    public Location location() {
        return location;
    }

    /** Returns the text and line, as in {@code v <= 10 (line 7)}. */
    @Override
    public String toString() {
        return location.line() > 0 ? text + " (line " + location.line() + ")" : text;
    }
}
