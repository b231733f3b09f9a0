package io.costate.algorithms.rungekutta;

import io.costate.spi.plugin.Options;

/** Heun's rule: the mean of the slopes at the start and at Euler's end. */
public final class Heun extends ExplicitRungeKutta {
    public Heun() {
        super(new double[][] {{}, {1}}, new double[] {0.5, 0.5});
    }

    @Override
    public String id() {
        return "heun";
    }

    @Override
    public String description() {
        return "Heun's explicit trapezoid rule; order 2.";
    }

    @Override
    public int order(Options options) {
        return 2;
    }
}
