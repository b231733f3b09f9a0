/** {@code costate sweep}: one solve for each row of a table. */
package io.costate.cli.sweep;
