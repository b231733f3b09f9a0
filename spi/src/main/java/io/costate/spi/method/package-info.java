/**
 * The two halves of an iterative method. An {@link io.costate.spi.method.Algorithm} proposes steps from a local model;
 * a {@link io.costate.spi.method.Globalization} owns the loop and decides which to take.
 */
package io.costate.spi.method;
