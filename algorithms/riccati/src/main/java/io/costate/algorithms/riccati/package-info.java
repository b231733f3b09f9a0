/**
 * The Riccati recursion, as block elimination of a staged KKT system from the last stage to the first.
 *
 * <p>Each stage forms a small dense <em>front</em> from its own Hessian and the cost to go of the stages after it, and
 * eliminates its controls and the multipliers of its equalities. What cannot be eliminated yet, such as the multiplier
 * of a terminal equality, is <em>carried</em>: the cost to go becomes a quadratic in the states and the carried unknowns,
 * and an earlier stage eliminates them. The signs of the pivots give the inertia, by Sylvester's law.
 *
 * <p>{@code Sweeps} chooses how each segment is swept. Small stages get a {@code GeneratedSweep} of straight-line code, or
 * several side by side in a {@code PartitionedSweep}. Large ones get a {@code BlockedSweep} with the dense kernels. None
 * of these pivots, so each falls back on the {@code PivotedSweep}, which takes any stage and is the one to read first.
 */
package io.costate.algorithms.riccati;
