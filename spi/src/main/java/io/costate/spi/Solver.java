package io.costate.spi;

import io.costate.spi.discretize.Discretization;
import java.time.Duration;

/** A problem made ready to solve, any number of times. It serves one thread, but for {@link #cancel}. */
public final class Solver {
    record Setup(Discretization discretization, Components components, double tolerance, Duration time) {}

    Solver() {}

    /** Solves from the model's guess. Earlier solves do not affect it. */
    public Solution solve() {
        throw new UnsupportedOperationException();
    }

    /** Ends the running solve at its next iterate, or else the next solve. Any thread may call it. */
    public void cancel() {
        throw new UnsupportedOperationException();
    }
}
