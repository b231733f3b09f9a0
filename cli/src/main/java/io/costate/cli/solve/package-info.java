/** {@code costate solve}, and {@code costate check}, which rechecks its result. */
package io.costate.cli.solve;
