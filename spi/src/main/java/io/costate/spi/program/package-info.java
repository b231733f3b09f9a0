/** The nonlinear program that algorithms see: flat vectors, a fixed sparsity pattern, and an optional stage layout. */
package io.costate.spi.program;
