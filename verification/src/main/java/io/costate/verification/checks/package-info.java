/** The built-in checks, which grade what was measured. It is exported to the command alone. */
package io.costate.verification.checks;
