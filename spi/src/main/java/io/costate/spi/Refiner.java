package io.costate.spi;

import io.costate.spi.plugin.Options;
import io.costate.spi.plugin.Plugin;
import org.jspecify.annotations.Nullable;

/** Chooses meshes, and a discretizer where that is open, until the continuous problem is solved to an accuracy. */
public interface Refiner extends Plugin {
    /**
     * Where a refiner ended.
     *
     * @param solution one that {@link Refinement#solve} returned
     * @param accuracy null if no solve converged
     */
    record Refined(Solution solution, @Nullable Accuracy accuracy) {}

    /** Solves on as many meshes as it takes. When the task must stop, it returns the best that it has. */
    Refined refine(Refinement task, Options options);
}
