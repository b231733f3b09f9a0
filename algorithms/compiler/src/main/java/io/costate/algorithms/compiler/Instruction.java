package io.costate.algorithms.compiler;

import io.costate.spi.expr.KernelSpec.Slot;
import org.jspecify.annotations.Nullable;

/**
 * One computation or one store. Values are numbered by their steps on the tape, and -1 is none.
 *
 * @param result the value computed; none for a store
 * @param left the first operand, or the value stored
 * @param right the second operand
 * @param destination where a store writes
 */
record Instruction(
        int result, int left, int right, @Nullable Slot destination) {}
