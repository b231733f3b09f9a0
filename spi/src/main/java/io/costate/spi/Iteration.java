package io.costate.spi;

import java.util.Map;
import java.util.Optional;

/**
 * One iterate, and the step that led to it. Costate implements it, as a view that is valid only during the listener's
 * call. The residuals are those of {@link io.costate.spi.program.Optimality}, in the solve's {@link Units}.
 */
public interface Iteration {
    /** Returns the number of steps taken so far. */
    int number();

    /** Returns the empty string, or the name of an auxiliary phase, whose own program the figures then describe. */
    String phase();

    /** Returns the objective, in the user's sign. */
    double objective();

    double feasibility();

    double stationarity();

    double complementarity();

    /** Returns the barrier parameter, or 0. */
    double barrier();

    /** Returns what was added to the Hessian's diagonal. */
    double shift();

    /** Returns the fraction of the full step that was taken. */
    double stepLength();

    /** Returns the number of points tried. */
    int trials();

    /** Returns the figures that the algorithm and the globalization add, by name. */
    Map<String, Double> figures();

    /** Returns a copy of the iterate, except in an auxiliary phase. */
    Optional<Trajectory> trajectory();
}
