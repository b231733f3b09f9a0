/** The AMPL solver protocol: {@code costate STUB -AMPL}. */
package io.costate.cli.ampl;
