package io.costate.spi.plugin;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.method.Method;
import io.costate.spi.program.Optimality;
import io.costate.spi.program.Program;

/**
 * What a component gets from the solver that it is part of: its settings, and the other chosen components. Costate
 * implements it. A component may keep it, and calls it on the solving thread.
 */
public interface Context extends Options, Tools {
    /** Returns the bound on {@link Optimality#error} at which a point is optimal. */
    double tolerance();

    /** Tells whether the problem, or a chosen component other than this one, provides a trait. */
    boolean isProvided(Trait trait);

    /** Tells whether the solve is cancelled or out of time. A long inner loop asks, and ends early. */
    default boolean mustStop() {
        return Thread.currentThread().isInterrupted();
    }

    /** Prepares the chosen linear solver for a system. */
    Factorization factorization(KktSystem system);

    /** Prepares the chosen algorithm for a program, which may be one that the caller derived. */
    Method method(Program program);
}
