package io.costate.algorithms.rungekutta;

import io.costate.spi.plugin.Options;

/** The forward Euler rule, x+ = x + h f(t, x). */
public final class Euler extends ExplicitRungeKutta {
    public Euler() {
        super(new double[][] {{}}, new double[] {1});
    }

    @Override
    public String id() {
        return "euler";
    }

    @Override
    public String description() {
        return "Forward Euler; order 1.";
    }

    @Override
    public int order(Options options) {
        return 1;
    }
}
