/** What the checks measure, from the model's formulas and with derivatives of their own. It is not exported. */
package io.costate.verification.measure;
