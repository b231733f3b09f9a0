/**
 * Algorithms whose iterates satisfy the dynamics, so that the cost is a function f(u) of the controls alone. Its gradient
 * and its Hessian H are never formed as a whole: a KKT system with the adjoints as multipliers stands for H, and its
 * inertia tells whether H is positive definite. With {@code riccati}, solving it is Pantoja's recursion, and the verdict
 * is the test of Coleman and Liao's Lemma 2.1.
 */
package io.costate.algorithms.stagewise;
