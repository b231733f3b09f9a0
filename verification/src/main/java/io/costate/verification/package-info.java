/**
 * Holds a result against the discrete problem, in the model's own terms and with derivatives of its own. {@link
 * io.costate.verification.KktCheck} measures, and {@link io.costate.verification.Assessment} decides what may be claimed.
 */
package io.costate.verification;
