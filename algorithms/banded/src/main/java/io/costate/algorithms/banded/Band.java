package io.costate.algorithms.banded;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.StageShape;

/**
 * The scaled KKT matrix in the ordering (5.2), read one stage at a time. A stage has its states x, its controls u, the
 * multipliers y of its constraints, and the multipliers p of its transitions. Only p reaches into the next stage.
 *
 * <p>Unknowns keep the numbers that they have in (dx, dy); the ordering is that in which they enter the front.
 */
final class Band {
    private final KktSystem system;
    private final int variables;
    private final double[] scales;

    /** Where in the front the current stage's variables and rows are. The transitions' places serve the next stage. */
    private final int[] variableSlots;

    private final int[] rowSlots;

    Band(KktSystem system, StageLayout layout) {
        this.system = system;
        variables = layout.variables();
        scales = new double[layout.rows()];
        variableSlots = new int[frontSize(layout)];
        rowSlots = new int[variableSlots.length];
    }

    /** Returns the most unknowns that a front holds: a stage, the p before it, and as many delayed ones. */
    static int frontSize(StageLayout layout) {
        return layout.segments().stream()
                .map(Segment::shape)
                .mapToInt(shape -> 2 * shape.states() + shape.variables() + shape.rows())
                .max()
                .orElseThrow();
    }

    /** Returns the number of entries below the diagonal of a factor that fills each stage's front, with no delays. */
    static long entries(StageLayout layout) {
        long sum = 0;
        for (Segment segment : layout.segments()) {
            StageShape shape = segment.shape();
            long kept = shape.transitions();
            long size = (long) shape.states() + shape.variables() + shape.rows();
            sum += segment.count() * (size * (size - 1) - kept * (kept - 1)) / 2;
        }
        return sum;
    }

    /** Adds stage k of a segment to the front, which holds what is left of the stages before it. */
    void enter(Segment segment, int k, Front front) {
        StageShape shape = segment.shape();
        front.completeAll();
        for (int j = 0; j < shape.variables(); j++) {
            int variable = segment.variable(k) + j;
            variableSlots[j] = front.enter(variable, system.primalShift()[variable], true);
            if (j < shape.states()) {
                front.add(rowSlots[j], variableSlots[j], -1);
            }
        }
        for (int i = shape.transitions(); i < shape.rows(); i++) {
            enterRow(segment.row(k), i, true, front);
        }
        for (int i = 0; i < shape.transitions(); i++) {
            enterRow(segment.row(k), i, false, front);
        }
        Pattern hessian = shape.hessian();
        for (int e = 0; e < hessian.size(); e++) {
            double value = hessian.value(e, system.hessian().values(), segment.hessianValue(k));
            front.add(variableSlots[hessian.row(e)], variableSlots[hessian.column(e)], value);
        }
        Pattern jacobian = shape.jacobian();
        for (int e = 0; e < jacobian.size(); e++) {
            if (jacobian.column(e) < shape.variables()) {
                double value = jacobian.value(e, system.jacobian().values(), segment.jacobianValue(k));
                int row = jacobian.row(e);
                front.add(rowSlots[row], variableSlots[jacobian.column(e)], scales[segment.row(k) + row] * value);
            }
        }
    }

    /** Section 3: D = min(1, sqrt(y/nu)) turns the diagonal -nu/y of an inactive row into -1. */
    private void enterRow(int firstRow, int i, boolean complete, Front front) {
        int row = firstRow + i;
        double shift = system.dualShift()[row];
        // A power of two scales without rounding.
        double scale = shift > 1 ? Math.scalb(1.0, -Math.getExponent(shift) / 2) : 1;
        scales[row] = scale;
        rowSlots[i] = front.enter(variables + row, -shift * scale * scale, complete);
    }

    /** Multiplies the rows' part of (dx, dy) by D. */
    void scale(double[] vector) {
        for (int row = 0; row < scales.length; row++) {
            vector[variables + row] *= scales[row];
        }
    }
}
