/**
 * Sequential quadratic programming whose subproblems are solved, inexactly, by a feasible interior-point method. Numbers
 * of equations and sections are those of Wright (1993), "Interior point methods for optimal control of discrete-time
 * systems".
 */
package io.costate.algorithms.sqp;
