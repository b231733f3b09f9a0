package io.costate.spi;

import java.util.Locale;

/** How a solve ended. */
public enum Status {
    /** The optimality conditions hold to the tolerance. */
    OPTIMAL,
    /** They hold to a looser tolerance, which the message gives, and no more progress was possible. */
    ACCEPTABLE,
    /** The constraints conflict, or their violation has a local minimum above zero. */
    INFEASIBLE,
    UNBOUNDED,
    ITERATION_LIMIT,
    TIME_LIMIT,
    CANCELLED,
    /** A function or derivative is not finite at a point that the method could not avoid. */
    EVALUATION_ERROR,
    FAILED;

    /** Returns the name in results, such as {@code iteration-limit}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
