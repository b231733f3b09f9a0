/**
 * The long-step path-following method of Faybusovich and Moore for convex linear-quadratic control, on a mesh or in
 * function space. Equation numbers are theirs. The code minimizes f_beta/beta, so that the cost keeps the size of f.
 *
 * <p>{@code PathMethod} is section 3, with the {@code Newton} direction, the {@code DampedStep} and the {@code Schedule}
 * of beta. {@code FunctionSpace} is section 4.
 */
package io.costate.algorithms.pathfollowing;
