/**
 * States a problem in Java. {@link io.costate.problems.Model} checks the modelling rules and makes the plain form that
 * solvers read; the readers of model files drive it too.
 */
package io.costate.problems;
