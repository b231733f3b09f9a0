/**
 * Newton's method on three forms of the optimality conditions: Algorithms 4.1, 5.1 and 5.2 of L. N. Vicente, "On
 * interior-point Newton algorithms for discretized optimal control problems with state constraints" (1998). Equation
 * numbers are that paper's.
 */
package io.costate.algorithms.primaldual;
