package io.costate.algorithms.riccati;

import io.costate.spi.linear.KktSystem;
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
    private final int[][] columnRows;
    private final double[][] columnValues;
    private final double[][] product;
    private final double[][] transposed;
    private final Front front;
    private int variable;
    private int row;
    private int jacobianValue;
    private int hessianValue;

    LoopedStage(StageBlocks blocks, KktSystem system, FoldedRows rows) {
        this.blocks = blocks;
        this.system = system;
        shape = blocks.shape();
        pattern = shape.jacobian();
        weights = rows.weights();
        columnRows = new int[shape.variables()][];
        columnValues = new double[shape.variables()][];
        for (int j = 0; j < shape.variables(); j++) {
            columnRows[j] =
                    Arrays.stream(blocks.transitionColumn(j)).map(pattern::row).toArray();
            columnValues[j] = Arrays.stream(blocks.transitionColumn(j))
                    .mapToDouble(e -> e < pattern.varying() ? 0 : pattern.constant(e))
                    .toArray();
        }
        product = new double[shape.variables()][2 * shape.transitions()];
        transposed = new double[shape.transitions()][shape.variables()];
        front = new Front(shape, ownSize() + shape.transitions());
    }

    /** Returns the size of the front without the carried unknowns. */
    int ownSize() {
        return shape.variables() + shape.equalities();
    }

    void select(Segment segment, int k) {
        variable = segment.variable(k);
        row = segment.row(k);
        jacobianValue = segment.jacobianValue(k);
        hessianValue = segment.hessianValue(k);
        double[] values = system.jacobian().values();
        for (int j = 0; j < columnValues.length; j++) {
            int[] entries = blocks.transitionColumn(j);
            for (int n = 0; n < entries.length && entries[n] < pattern.varying(); n++) {
                columnValues[j][n] = values[jacobianValue + entries[n]];
            }
        }
    }

    Front assemble(CostToGo next) {
        double[][] m = front.matrix();
        addCostToGo(m, next);
        front.begin(ownSize() + next.carried());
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
    private void addCostToGo(double[][] m, CostToGo next) {
        int width = shape.variables();
        for (int j = 0; j < width; j++) {
            Rows.combine(product[j], next.size(), next.matrix(), columnRows[j], columnValues[j]);
            for (int i = 0; i < transposed.length; i++) {
                transposed[i][j] = product[j][i];
            }
        }
        for (int j = 0; j < width; j++) {
            Rows.combine(m[j], j + 1, transposed, columnRows[j], columnValues[j]);
        }
        for (int i = width; i < ownSize() + next.carried(); i++) {
            Arrays.fill(m[i], 0, i + 1, 0);
        }
        for (int d = 0; d < next.carried(); d++) {
            int inNext = shape.transitions() + d;
            for (int j = 0; j < width; j++) {
                m[ownSize() + d][j] = product[j][inNext];
            }
            System.arraycopy(next.matrix()[inNext], shape.transitions(), m[ownSize() + d], ownSize(), d + 1);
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

    /** Writes the front's right-hand side, given q = v + V (ry, 0) of the next stage. */
    void rightHandSide(double[] rx, double[] ry, double[] q, int carried, double[] rhs) {
        for (int j = 0; j < shape.variables(); j++) {
            int[] indices = columnRows[j];
            double[] values = columnValues[j];
            double sum = rx[variable + j];
            for (int n = 0; n < indices.length; n++) {
                sum += values[n] * q[indices[n]];
            }
            rhs[j] = sum;
        }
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
        int next = variable + shape.variables();
        for (int i = 0; i < shape.transitions(); i++) {
            dx[next + i] = -ry[row + i];
        }
        for (int j = 0; j < shape.variables(); j++) {
            int[] indices = columnRows[j];
            double[] values = columnValues[j];
            for (int n = 0; n < indices.length; n++) {
                dx[next + indices[n]] += values[n] * s[j];
            }
        }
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
