package io.costate.spi.method;

import org.jspecify.annotations.Nullable;

/**
 * Counts iterations, tells the host about them, and decides when to stop. Costate implements it. A {@link Search} calls
 * it on the solving thread, and returns at once with any outcome that it gives.
 */
public interface Monitor {
    /** Reviews an iterate of the program being solved. It may ask for the curvature. Returns null to go on. */
    @Nullable
    Outcome review(Position position);

    /** Reviews an iterate of an auxiliary program, against the limits alone. Returns null to go on. */
    @Nullable
    Outcome reviewAuxiliary(String phase, Position position);

    /** Counts an iteration that went this far along a step with this shift, after so many trials. */
    void stepTaken(double shift, double length, int trials);

    /** Sets one of the globalization's own figures, such as a radius, for logs and results. */
    void note(String name, double value);

    /** Returns the outcome when no further step can be made from the last iterate that was reviewed. */
    Outcome stalled(String cause);
}
