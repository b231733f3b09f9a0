package io.costate.spi.method;

import java.util.Locale;

/** How fast a method claims to converge near a regular solution, from the weakest claim to the strongest. */
public enum Rate {
    LINEAR,
    /** The error over two iterations falls by factors that tend to zero. */
    TWO_STEP_SUPERLINEAR,
    SUPERLINEAR,
    QUADRATIC;

    /** Returns the name in results, such as {@code two-step-superlinear}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
