package io.costate.spi.linear;

import io.costate.spi.InputException;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Plugin;

/** A way to solve KKT systems. */
public interface LinearSolver extends Plugin {
    /**
     * Analyses a system's structure and sets aside storage.
     *
     * @throws InputException if the system is beyond this solver, with one to try instead
     */
    Factorization prepare(KktSystem system, Context context);
}
