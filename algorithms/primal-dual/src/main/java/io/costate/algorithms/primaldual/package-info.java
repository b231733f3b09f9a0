/**
 * Newton's method on the perturbed optimality conditions: Algorithm 5.1 of L. N. Vicente, "On interior-point Newton
 * algorithms for discretized optimal control problems with state constraints" (1998). Equation numbers are that paper's.
 */
package io.costate.algorithms.primaldual;
