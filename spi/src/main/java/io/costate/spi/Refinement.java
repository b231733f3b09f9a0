package io.costate.spi;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.discretize.Discretizer;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.problem.Problem;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Refiner} works with: the user's problem and choices, on any mesh. Costate implements it, for one call
 * of {@link Refiner#refine} and on its thread.
 */
public interface Refinement {
    Problem problem();

    /** Returns the bound that the estimates of {@link Accuracy} are to meet. */
    double accuracy();

    /** Returns the discretizer that the user named or else, highest priority first, all that are there. */
    List<Discretizer> discretizers();

    /** Returns the trajectory that the user starts from, if any. */
    Optional<Trajectory> start();

    /** Returns the discrete problem on a mesh, in the model's own units, without solving it. */
    Discretization discretize(Discretizer discretizer, Mesh mesh);

    /**
     * Solves on one mesh, from a trajectory on any other or else from the model's guess. The user's limits on iterations
     * and time hold for all solves together.
     *
     * @param mostIterations holds if it is below the user's limit
     * @param tolerance holds if it is below the user's, and is for an accuracy that the user's would spoil
     * @throws InputException if the problem or the chosen components cannot work on this mesh
     */
    Solution solve(Discretizer discretizer, Mesh mesh, @Nullable Trajectory from, int mostIterations, double tolerance);

    /** Tells whether the solve is cancelled, or has used up the user's iterations or time. */
    boolean mustStop();
}
