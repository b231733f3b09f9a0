/**
 * States a problem in Java. Start at {@link io.costate.problems.Model}, and import {@link io.costate.problems.Condition}
 * and {@link io.costate.problems.Functions} statically.
 */
package io.costate.problems;
