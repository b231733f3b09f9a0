/**
 * Reads .ocp files one statement at a time: bytes to text, text to tokens, tokens to syntax, and syntax to calls on a
 * {@link io.costate.problems.Model}. Names and loops are resolved here; the modelling rules are the model's.
 */
package io.costate.problems.ocp;
