/** Runge-Kutta discretizers. Each holds the control constant over an interval and takes one step. */
package io.costate.algorithms.rungekutta;
