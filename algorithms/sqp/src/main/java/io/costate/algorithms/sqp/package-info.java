/**
 * Sequential quadratic programming whose subproblems are solved, inexactly, by a feasible interior-point method. Numbers
 * of equations and sections are those of Wright (1993), "Interior point methods for optimal control of discrete-time
 * systems".
 *
 * <p>Read from the outside in: {@code SqpMethod} is section 4, {@code Subproblem} picks a start of section 3, and
 * {@code InnerLoop} is section 2, with an {@code InteriorRule} for each of its methods.
 */
package io.costate.algorithms.sqp;
