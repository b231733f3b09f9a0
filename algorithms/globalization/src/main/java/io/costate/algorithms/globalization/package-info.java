/** Strategies that own the loop. Each sees an algorithm only through its local models and steps. */
package io.costate.algorithms.globalization;
