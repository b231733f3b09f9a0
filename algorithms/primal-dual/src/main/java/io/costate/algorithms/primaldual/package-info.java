/**
 * Newton's method on three forms of the optimality conditions: Algorithms 4.1, 5.1 and 5.2 of L. N. Vicente, "On
 * interior-point Newton algorithms for discretized optimal control problems with state constraints" (1998). Equation
 * numbers are that paper's.
 *
 * <p>{@code AffineScalingMethod} is 4.1, {@code PrimalDualMethod} 5.1 and {@code ReducedPrimalDualMethod} 5.2. Each is an
 * {@code InteriorMethod}: an {@code Iterate} with its {@code Bounds}, a {@code Centering} for mu and tau, the {@code
 * NewtonSystem} that gives a direction, and the {@code NewtonStep} along it. {@code MehrotraMethod} goes beyond the paper,
 * for linear-quadratic problems.
 */
package io.costate.algorithms.primaldual;
