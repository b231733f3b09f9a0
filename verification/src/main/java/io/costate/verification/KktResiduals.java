package io.costate.verification;

import io.costate.spi.Units;
import java.util.List;

/**
 * How far a trajectory is from the first-order conditions of a discrete problem. Immutable, and implemented by Costate
 * alone.
 *
 * <p>All is in the trajectory's {@link Units}. A residual counts absolutely while the magnitudes of the terms that it sums
 * add up to at most 100, and is divided by a hundredth of that sum beyond; for feasibility, read 100,000 for 100. It may be
 * NaN, so test it with {@code residual <= tolerance}.
 */
public interface KktResiduals {
    /** Returns the largest derivative of the Lagrangian with respect to a state, control or variable. */
    double stationarity();

    /** Returns the largest defect of the dynamics, violation of a constraint, or error in a node's time. */
    double feasibility();

    /** Returns the largest product of a multiplier and the room to its limit, or multiplier that has no limit. */
    double complementarity();

    /** Returns the objective as recomputed from the trajectory, in the user's sign. */
    double objective();

    /** Returns stationarity, feasibility and complementarity, each with its place. */
    List<Residual> all();

    /** Returns the largest of the three, where NaN counts as largest. */
    Residual worst();
}
