package io.costate.spi.discretize;

import io.costate.spi.expr.Expr;
import io.costate.spi.plugin.Options;
import io.costate.spi.plugin.Plugin;
import java.util.List;

/**
 * A one-step integration rule. It writes one step as formulas, once for each solver; derivatives and code are made for
 * it.
 */
public interface Discretizer extends Plugin {
    /** Returns p, where the states' error for a given control falls as h^p. */
    int order(Options options);

    /** Returns the states at the end of an interval, in the order of {@link Interval#states}. */
    List<Expr> step(Interval interval, Options options);
}
