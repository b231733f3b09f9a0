package io.costate.algorithms.dense;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.program.SparseMatrix;
import io.costate.spi.program.StageLayout;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Products with W = (-Cy^-1 Cu; I) of (4.9) and with its transpose, where C are the transitions, y the states and u the
 * controls. Cy is triangular with -1 on its diagonal, so each product is one sweep over the stages.
 */
final class Basis {
    final int[] controls;
    final int[] states;

    /** The row that defines each state. */
    final int[] transitions;

    /** The rows that are no transitions. */
    final int[] constraints;

    /** The Jacobian. */
    final CompressedRows rows;

    /** Its transpose. */
    final CompressedRows columns;

    Basis(KktSystem system, StageLayout layout) {
        controls = layout.controls();
        BitSet isControl = new BitSet();
        IntStream.of(controls).forEach(isControl::set);
        BitSet isTransition = layout.transitionRows();
        states = IntStream.range(0, layout.variables())
                .filter(j -> !isControl.get(j))
                .toArray();
        transitions = isTransition.stream().toArray();
        constraints = IntStream.range(0, layout.rows())
                .filter(i -> !isTransition.get(i))
                .toArray();
        SparseMatrix jacobian = system.jacobian();
        rows = new CompressedRows(layout.rows(), jacobian::forEach);
        columns = new CompressedRows(
                layout.variables(), to -> jacobian.forEach((row, column, value) -> to.visit(column, row, value)));
    }

    /** Reads the Jacobian, and tells whether it is finite. */
    boolean load() {
        return Double.isFinite(rows.load() + columns.load());
    }

    /** Given the controls' part of s, writes its states so that C s = ry. That is s = s^n + W s_u of (4.7). */
    void fillStates(double[] ry, double[] step) {
        for (int i = 0; i < states.length; i++) {
            step[states[i]] = 0;
            step[states[i]] = rows.product(transitions[i], step, -ry[transitions[i]]);
        }
    }

    /**
     * Given the constraints' multipliers, writes those of the transitions so that g + J'y vanishes in the states, as in
     * (4.6). What is left in the controls is then W'(g + J'y).
     */
    void fillMultipliers(double[] gradient, double[] multipliers) {
        for (int i = states.length - 1; i >= 0; i--) {
            multipliers[transitions[i]] = 0;
            multipliers[transitions[i]] = columns.product(states[i], multipliers, gradient[states[i]]);
        }
    }

    /** Returns g + J'y in one control. */
    double reducedGradient(int control, double[] gradient, double[] multipliers) {
        return columns.product(controls[control], multipliers, gradient[controls[control]]);
    }

    /** Returns one constraint's row of the Jacobian times a step. */
    double constraintChange(int constraint, double[] step) {
        return rows.product(constraints[constraint], step, 0);
    }
}
