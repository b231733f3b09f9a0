package io.costate.spi.method;

import io.costate.spi.plugin.Trait;

/** An optional ability of a {@link LocalModel}, for {@link Trait#SHIFT_CONTROL}: what finds the shift for a radius. */
public interface ShiftControl {
    /** Returns the norm of the cost's gradient, over the variables that the shift acts on. */
    double gradientNorm();

    /**
     * Returns d'(H + shift)^-1 d for the last step d, which is how fast |d|^2/2 falls as the shift grows. A method that
     * solves more than one linear system for a step may give an estimate.
     */
    double inverseCurvature();
}
