/**
 * Holds a result against its problem, with no code of any algorithm. {@link io.costate.verification.Assessment} decides
 * what may be claimed of it. Each {@link io.costate.verification.Check} is a plugin that tests one further claim.
 */
package io.costate.verification;
