package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.plugin.Tools;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageShape;
import java.util.Arrays;

/**
 * One stage of the recursion as loops: all but the elimination itself. The front is ordered (states, controls,
 * equalities, carried). Call {@link #select} first.
 */
final class LoopedStage {
    private final StageBlocks blocks;
    private final StageShape shape;
    private final Pattern pattern;
    private final KktSystem system;
    private final double[] weights;
    private final Transition transition;
    private final double[] nextStates;
    private final Front front;
    private int variable;
    private int row;
    private int jacobianValue;
    private int hessianValue;

    LoopedStage(StageBlocks blocks, KktSystem system, FoldedRows rows, Tools tools) {
        this.blocks = blocks;
        this.system = system;
        shape = blocks.shape();
        pattern = shape.jacobian();
        weights = rows.weights();
        transition = Transition.of(blocks, system.jacobian().values(), tools);
        nextStates = new double[DenseKernels.padded(shape.transitions())];
        front = new Front(shape, ownSize() + shape.transitions());
    }

    /** Returns the size of the front without the carried unknowns. */
    int ownSize() {
        return shape.variables() + shape.equalities();
    }

    Front front() {
        return front;
    }

    void select(Segment segment, int k) {
        variable = segment.variable(k);
        row = segment.row(k);
        jacobianValue = segment.jacobianValue(k);
        hessianValue = segment.hessianValue(k);
        transition.select(jacobianValue);
    }

    /** Builds the front from V of the next stage, over its states and the unknowns that it carries. */
    Front assemble(double[][] next, int carried) {
        double[][] m = front.matrix();
        addCostToGo(m, next, carried);
        front.begin(ownSize() + carried);
        for (int j = 0; j < shape.variables(); j++) {
            m[j][j] += system.primalShift()[variable + j];
        }
        Pattern hessian = shape.hessian();
        for (int e = 0; e < hessian.size(); e++) {
            m[hessian.row(e)][hessian.column(e)] +=
                    hessian.value(e, system.hessian().values(), hessianValue);
        }
        for (int i = 0; i < blocks.constraints(); i++) {
            addConstraint(m, i);
        }
        return front;
    }

    /** Sets the front to G'VG, with the carried unknowns passed through. */
    private void addCostToGo(double[][] m, double[][] next, int carried) {
        transition.congruence(next, carried, m, ownSize());
        for (int i = shape.variables(); i < ownSize() + carried; i++) {
            Arrays.fill(m[i], i < ownSize() ? 0 : shape.variables(), i + 1, 0);
        }
        for (int d = 0; d < carried; d++) {
            System.arraycopy(next[shape.transitions() + d], shape.transitions(), m[ownSize() + d], ownSize(), d + 1);
        }
    }

    private void addConstraint(double[][] m, int i) {
        double weight = weights[row + shape.transitions() + i];
        for (int a : blocks.constraintRow(i)) {
            for (int b : blocks.constraintRow(i)) {
                if (pattern.column(b) <= pattern.column(a)) {
                    m[pattern.column(a)][pattern.column(b)] += weight * entry(a) * entry(b);
                }
            }
        }
        if (i < shape.equalities()) {
            int place = shape.variables() + i;
            for (int e : blocks.constraintRow(i)) {
                m[place][pattern.column(e)] = entry(e);
            }
            double dual = system.dualShift()[row + shape.transitions() + i];
            m[place][place] = dual / (weight * dual - 1);
        }
    }

    /** Writes the front's right-hand side, which is padded, given q = v + V (ry, 0) of the next stage. */
    void rightHandSide(double[] rx, double[] ry, double[] q, int carried, double[] rhs) {
        System.arraycopy(rx, variable, rhs, 0, shape.variables());
        transition.addTransposed(q, rhs);
        for (int i = 0; i < blocks.constraints(); i++) {
            int r = row + shape.transitions() + i;
            for (int e : blocks.constraintRow(i)) {
                rhs[pattern.column(e)] += entry(e) * weights[r] * ry[r];
            }
        }
        for (int i = 0; i < shape.equalities(); i++) {
            rhs[shape.variables() + i] = ry[row + shape.transitions() + i];
        }
        System.arraycopy(q, shape.transitions(), rhs, ownSize(), carried);
    }

    /** From the front's solution s, writes the controls, the next states, and the multipliers of C. */
    void spread(double[] s, double[] ry, double[] dx, double[] dy) {
        System.arraycopy(s, 0, dx, variable, shape.variables());
        for (int i = 0; i < shape.transitions(); i++) {
            nextStates[i] = -ry[row + i];
        }
        transition.addProduct(s, nextStates);
        System.arraycopy(nextStates, 0, dx, variable + shape.variables(), shape.transitions());
        for (int i = 0; i < blocks.constraints(); i++) {
            int r = row + shape.transitions() + i;
            double residual = -ry[r];
            for (int e : blocks.constraintRow(i)) {
                residual += entry(e) * s[pattern.column(e)];
            }
            dy[r] = weights[r] * residual + (i < shape.equalities() ? s[shape.variables() + i] : 0);
        }
    }

    private double entry(int e) {
        return pattern.value(e, system.jacobian().values(), jacobianValue);
    }
}
