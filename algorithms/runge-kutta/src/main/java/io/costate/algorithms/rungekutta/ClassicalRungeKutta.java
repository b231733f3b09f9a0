package io.costate.algorithms.rungekutta;

import io.costate.spi.plugin.Options;

/** The classical rule of four stages, at 0, 1/2, 1/2 and 1 of the step. */
public final class ClassicalRungeKutta extends ExplicitRungeKutta {
    public ClassicalRungeKutta() {
        super(new double[][] {{}, {0.5}, {0, 0.5}, {0, 0, 1}}, new double[] {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6});
    }

    @Override
    public String id() {
        return "rk4";
    }

    @Override
    public String description() {
        return "The classical Runge-Kutta rule; order 4.";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public int order(Options options) {
        return 4;
    }
}
