/**
 * Holds a result against the discrete problem, in the model's own terms and with derivatives of its own. {@link
 * io.costate.verification.KktCheck} measures, and {@link io.costate.verification.Assessment} decides what may be claimed.
 * Each {@link io.costate.verification.Check} is a plugin that tests one claim about a result.
 */
package io.costate.verification;
