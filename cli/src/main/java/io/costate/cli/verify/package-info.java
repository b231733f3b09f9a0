/** {@code costate verify}: every combination on every model. */
package io.costate.cli.verify;
