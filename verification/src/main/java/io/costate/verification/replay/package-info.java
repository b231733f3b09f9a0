/** A problem's own formulas under a given control, with no discretizer. It is not exported. */
package io.costate.verification.replay;
