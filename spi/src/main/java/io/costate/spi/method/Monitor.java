package io.costate.spi.method;

import org.jspecify.annotations.Nullable;

/** Counts iterations, tells the host about them, and decides when to stop. The solver implements it. */
public interface Monitor {
    /** Reviews an iterate of the program being solved. It may factor the model. Returns null to go on. */
    @Nullable
    Outcome review(LocalModel model);

    /** Reviews an iterate of an auxiliary program, against the limits alone. Returns null to go on. */
    @Nullable
    Outcome reviewAuxiliary(String phase, LocalModel model);

    /** Counts an iteration that went this far along a step with this shift, after so many trials. */
    void stepTaken(double shift, double length, int trials);

    /** Returns the outcome when no further step can be made from the last iterate that was reviewed. */
    Outcome stalled(String cause);
}
