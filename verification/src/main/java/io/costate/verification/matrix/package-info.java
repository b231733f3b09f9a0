/** Runs every combination of the plugins that were found, and says what holds. It knows no plugin by name. */
package io.costate.verification.matrix;
