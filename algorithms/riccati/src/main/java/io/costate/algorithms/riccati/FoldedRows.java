package io.costate.algorithms.riccati;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageShape;
import java.util.List;

/**
 * A row C w - D y = r acts as a spring of stiffness 1/D, so an inequality folds into the Hessian as C'C/D.
 *
 * <p>An equality is split, exactly, into two springs side by side: one of stiffness rho that is folded, and the rest,
 * which keeps a multiplier nu with the dual shift D/(1 - rho D). Then y = nu + rho (C w - r). The folded part gives a
 * pivot to a control that has no cost, and keeps the recursion bounded on unstable dynamics that only the end holds.
 */
final class FoldedRows {
    private final KktSystem system;
    private final Segment[] segments;
    private final StageBlocks[] blocks;
    private final double[] weights;

    FoldedRows(KktSystem system, List<Segment> segments, List<StageBlocks> blocks) {
        this.system = system;
        this.segments = segments.toArray(Segment[]::new);
        this.blocks = blocks.toArray(StageBlocks[]::new);
        this.weights = new double[system.dualShift().length];
    }

    /** Returns the folded stiffness of each row. */
    double[] weights() {
        return weights;
    }

    void weigh() {
        double[] dual = system.dualShift();
        for (int s = 0; s < segments.length; s++) {
            Segment segment = segments[s];
            StageShape shape = segment.shape();
            for (int i = 0; i < blocks[s].constraints(); i++) {
                for (int k = 0; k < segment.count(); k++) {
                    int row = segment.row(k) + shape.transitions() + i;
                    weights[row] =
                            i < shape.equalities() ? 1 / (1 + squaredNorm(s, k, i) + 2 * dual[row]) : 1 / dual[row];
                }
            }
        }
    }

    private double squaredNorm(int s, int k, int i) {
        double sum = 0;
        for (int e : blocks[s].constraintRow(i)) {
            double value =
                    segments[s].shape().jacobian().value(e, system.jacobian().values(), segments[s].jacobianValue(k));
            sum += value * value;
        }
        return sum;
    }
}
