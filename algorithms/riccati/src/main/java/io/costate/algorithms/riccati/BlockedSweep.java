package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Segment;
import java.util.Arrays;

/**
 * Sweeps a segment of large stages without equalities, with the dense kernels. A stage that has unknowns carried into it,
 * or a pivot that is not positive, goes to the sweep with pivoting.
 */
final class BlockedSweep implements Sweep {
    private final Segment segment;
    private final int states;
    private final LoopedStage stage;
    private final PivotedSweep pivoted;
    private final DenseKernels kernels;
    private final DefiniteStages factors;
    private final boolean[] isDefinite;

    /** V before each stage, and after the last. */
    private final double[][][] matrices;

    /** Minus v after each stage. */
    private final double[][] vectors;

    private final double[] front;
    private final double[] slope;

    BlockedSweep(Segment segment, LoopedStage stage, PivotedSweep pivoted, DenseKernels kernels) {
        this.segment = segment;
        this.stage = stage;
        this.pivoted = pivoted;
        this.kernels = kernels;
        states = segment.shape().states();
        factors = new DefiniteStages(segment, stage.front(), kernels);
        isDefinite = new boolean[segment.count()];
        matrices = new double[segment.count() + 1][][];
        Arrays.setAll(matrices, k -> DenseKernels.matrix(states, states));
        vectors = new double[segment.count()][DenseKernels.padded(states)];
        front = factors.newVector();
        slope = new double[DenseKernels.padded(states)];
    }

    @Override
    public Verdict factor(CostToGo costToGo) {
        pivoted.begin();
        boolean isInCostToGo = true;
        for (int k = segment.count() - 1; k >= 0; k--) {
            isDefinite[k] = false;
            if (costToGo.carried() == 0) {
                if (isInCostToGo) {
                    copy(costToGo.matrix(), matrices[k + 1]);
                }
                stage.select(segment, k);
                stage.assemble(matrices[k + 1], 0);
                isDefinite[k] = factors.factor(k, matrices[k]);
            }
            if (!isDefinite[k]) {
                if (!isInCostToGo) {
                    copy(matrices[k + 1], costToGo.matrix());
                }
                Verdict verdict = pivoted.factorStage(k, costToGo);
                if (verdict != Verdict.FACTORED) {
                    return verdict;
                }
            }
            isInCostToGo = !isDefinite[k];
        }
        if (!isInCostToGo) {
            copy(matrices[0], costToGo.matrix());
        }
        return Verdict.FACTORED;
    }

    private void copy(double[][] from, double[][] to) {
        for (int i = 0; i < states; i++) {
            System.arraycopy(from[i], 0, to[i], 0, states);
        }
    }

    @Override
    public void backward(double[] rx, double[] ry, double[] v) {
        pivoted.rewind();
        for (int k = segment.count() - 1; k >= 0; k--) {
            if (!isDefinite[k]) {
                pivoted.backward(k, rx, ry, v);
                continue;
            }
            for (int i = 0; i < states; i++) {
                vectors[k][i] = -v[i];
            }
            // With x+ = G w - ry, the next stage's linear term becomes q = v + V ry.
            boolean isMet = isZero(ry, segment.row(k));
            if (!isMet) {
                kernels.combine(slope, v, ry, segment.row(k), matrices[k + 1], states, states);
            }
            stage.select(segment, k);
            stage.rightHandSide(rx, ry, isMet ? v : slope, 0, front);
            factors.reduce(k, front);
            System.arraycopy(front, 0, v, 0, states);
        }
    }

    private boolean isZero(double[] ry, int row) {
        for (int i = 0; i < states; i++) {
            if (ry[row + i] != 0) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void forward(double[] ry, double[] dx, double[] dy, double[] carried) {
        for (int k = 0; k < segment.count(); k++) {
            if (!isDefinite[k]) {
                pivoted.forward(k, ry, dx, dy, carried);
                continue;
            }
            System.arraycopy(dx, segment.variable(k), front, 0, states);
            factors.expand(k, front, true);
            stage.select(segment, k);
            stage.spread(front, ry, dx, dy);
            // A transition's multiplier is the slope of the next cost to go, V x+ - v.
            kernels.combine(slope, vectors[k], dx, segment.variable(k + 1), matrices[k + 1], states, states);
            System.arraycopy(slope, 0, dy, segment.row(k), states);
        }
    }

    @Override
    public void feedback(int k, double[] change) {
        if (isDefinite[k]) {
            System.arraycopy(change, 0, front, 0, states);
            factors.expand(k, front, false);
            System.arraycopy(front, 0, change, 0, segment.shape().variables());
        } else {
            pivoted.feedback(k, change);
        }
    }
}
