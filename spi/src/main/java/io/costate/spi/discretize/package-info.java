/** From continuous time to stages. A discretizer writes one step as formulas; all else is done for it. */
package io.costate.spi.discretize;
