/** An optimal control problem as data, and the plugins that supply one. */
package io.costate.spi.problem;
