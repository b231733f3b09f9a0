package io.costate.algorithms.compiler;

import io.costate.spi.expr.Tape;

/**
 * Orders a tape so that few values wait at a time: output by output, depth first, and of two operands the one that
 * needs more registers first (Sethi and Ullman's rule).
 */
final class EvaluationOrder {
    private EvaluationOrder() {}

    /** Returns each step once, after its operands. */
    static int[] of(Tape tape, int outputs) {
        int[] registers = registers(tape);
        int[] order = new int[tape.size()];
        int[] pending = new int[tape.size()];
        boolean[] done = new boolean[tape.size()];
        int count = 0;
        for (int output = 0; output < outputs; output++) {
            pending[0] = tape.output(output);
            int depth = done[pending[0]] ? 0 : 1;
            while (depth > 0) {
                int step = pending[depth - 1];
                int left = tape.left(step);
                int right = tape.right(step);
                boolean needsLeft = left >= 0 && !done[left];
                boolean needsRight = right >= 0 && !done[right];
                if (needsRight && (!needsLeft || registers[right] > registers[left])) {
                    pending[depth++] = right;
                } else if (needsLeft) {
                    pending[depth++] = left;
                } else {
                    done[step] = true;
                    order[count++] = step;
                    depth--;
                }
            }
        }
        return order;
    }

    /** Counts the registers of each step as if nothing were shared. Loads and constants stay in memory. */
    private static int[] registers(Tape tape) {
        int[] registers = new int[tape.size()];
        for (int step = 0; step < registers.length; step++) {
            if (tape.left(step) >= 0) {
                int left = registers[tape.left(step)];
                int right = tape.right(step) < 0 ? 0 : registers[tape.right(step)];
                registers[step] = left == right ? left + 1 : Math.max(left, right);
            }
        }
        return registers;
    }
}
