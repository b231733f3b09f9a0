/** Measures the claims of a published result on a solution. It is not exported. */
package io.costate.verification.claims;
