package io.costate.verification;

import io.costate.spi.plugin.Plugin;
import java.util.Optional;

/**
 * A test of a result that shares no code with any algorithm. It is a stateless plugin, found with {@link
 * java.util.ServiceLoader}, and is called from several threads.
 */
public interface Check extends Plugin {
    /** How many of the matrix's cells a check needs to see. */
    enum Coverage {
        /** Each cell whose solve claims an optimum. */
        EVERY_CELL,
        /** One cell for each problem and discretizer: that of the default components. */
        EACH_DISCRETIZATION,
        /** One cell for each problem and algorithm: that of the other components' defaults. */
        EACH_ALGORITHM
    }

    /** Returns every cell, unless a costly check narrows that. Outside the matrix it has no effect. */
    default Coverage coverage() {
        return Coverage.EVERY_CELL;
    }

    /**
     * Examines a result that claims to be optimal or acceptable. Returns nothing if the check does not apply, and {@link
     * Finding.Grade#NOT_MEASURABLE} if it applies but cannot be carried out.
     */
    Optional<Finding> examine(Evidence evidence);
}
