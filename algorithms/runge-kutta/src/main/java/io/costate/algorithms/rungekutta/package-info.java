/** Runge-Kutta discretizers, explicit and implicit. Each takes one step for an interval. */
package io.costate.algorithms.rungekutta;
