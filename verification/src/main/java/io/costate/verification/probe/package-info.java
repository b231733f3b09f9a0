/** The one check that looks at the compiled program, to hold its derivatives against its own values. */
package io.costate.verification.probe;
