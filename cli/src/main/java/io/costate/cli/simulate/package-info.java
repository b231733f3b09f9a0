/** {@code costate simulate}: closed-loop model predictive control. */
package io.costate.cli.simulate;
