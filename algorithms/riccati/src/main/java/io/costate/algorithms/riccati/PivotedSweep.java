package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.StagewiseSweep;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageShape;
import java.util.Arrays;

/** Sweeps a segment with loops and pivoting. It takes any stage, of any size and rank. */
final class PivotedSweep implements Sweep {

    private final Segment segment;
    private final StageShape shape;
    private final LoopedStage stage;
    private final Pivots pivots = new Pivots();
    private final double[] noRows = {};
    private final double[] front;
    private final double[] next;
    private final double[] slope;

    /** For each stage, from the last: v and then the packed V of the stage after it. */
    private double[] costs = new double[0];

    /** How many unknowns each stage carries out, and at the end how many come into the segment. */
    private int[] carried = new int[0];

    /** Where the eliminations of each stage end. */
    private int[] pivotEnds = new int[0];

    private int cursor;

    PivotedSweep(Segment segment, LoopedStage stage) {
        this.segment = segment;
        this.shape = segment.shape();
        this.stage = stage;
        front = new double[DenseKernels.padded(stage.ownSize() + shape.transitions())];
        next = new double[2 * shape.transitions()];
        slope = new double[next.length];
    }

    @Override
    public Verdict factor(CostToGo costToGo) {
        begin();
        Verdict verdict = Verdict.FACTORED;
        for (int k = segment.count() - 1; k >= 0 && verdict == Verdict.FACTORED; k--) {
            verdict = factorStage(k, costToGo);
        }
        return verdict;
    }

    /** Factors and reduces a gradient together, since each stage's Hessian depends on the slope of the cost after it. */
    Verdict factor(CostToGo costToGo, double[] gradient, StagewiseSweep.Curvature curvature) {
        begin();
        pivots.rewind();
        double[] costSlope = costToGo.vector();
        for (int k = segment.count() - 1; k >= 0; k--) {
            curvature.write(segment.firstStage() + k, costSlope);
            Verdict verdict = factorStage(k, costToGo);
            // A control without a safe pivot of its own has no feedback law.
            if (verdict != Verdict.FACTORED || carried[k] > 0) {
                return verdict == Verdict.FACTORED ? Verdict.SINGULAR : verdict;
            }
            // With the gradient as the right-hand side, v is the slope itself.
            reduce(k, gradient, noRows, costSlope);
        }
        return Verdict.FACTORED;
    }

    /** Begins a factorization. It may leave out stages that carry nothing in or out, and so must its solves. */
    void begin() {
        if (carried.length == 0) {
            carried = new int[segment.count() + 1];
            pivotEnds = new int[segment.count()];
        }
        pivots.clear();
        cursor = 0;
    }

    Verdict factorStage(int k, CostToGo costToGo) {
        carried[k + 1] = costToGo.carried();
        int length = recordLength(k);
        if (cursor + length > costs.length) {
            costs = Arrays.copyOf(costs, Math.addExact(cursor + length, cursor / 2));
        }
        costToGo.pack(costs, cursor + nextSize(k));
        cursor += length;
        stage.select(segment, k);
        Verdict verdict = stage.assemble(costToGo.matrix(), costToGo.carried()).eliminate(pivots, costToGo);
        carried[k] = costToGo.carried();
        pivotEnds[k] = pivots.end();
        return verdict;
    }

    @Override
    public void backward(double[] rx, double[] ry, double[] v) {
        rewind();
        for (int k = segment.count() - 1; k >= 0; k--) {
            backward(k, rx, ry, v);
        }
    }

    /** Begins a solve. */
    void rewind() {
        pivots.rewind();
        cursor = 0;
    }

    void backward(int k, double[] rx, double[] ry, double[] v) {
        System.arraycopy(v, 0, costs, cursor, nextSize(k));
        System.arraycopy(ry, segment.row(k), next, 0, shape.transitions());
        Arrays.fill(next, shape.transitions(), nextSize(k), 0);
        multiplyAdd(nextSize(k), v);
        cursor += recordLength(k);
        stage.select(segment, k);
        reduce(k, rx, ry, v);
    }

    /** Turns q of the stage after k into v of stage k. Of ry, only the rows that are no transitions are read. */
    private void reduce(int k, double[] rx, double[] ry, double[] v) {
        stage.rightHandSide(rx, ry, v, carried[k + 1], front);
        pivots.reduce(front, stage.ownSize() + carried[k + 1], shape.states() + carried[k]);
        System.arraycopy(front, 0, v, 0, shape.states() + carried[k]);
    }

    @Override
    public void feedback(int k, double[] change) {
        Arrays.fill(front, 0);
        System.arraycopy(change, 0, front, 0, shape.states());
        pivots.expand(pivotEnds[k], 0, front, stage.ownSize() + carried[k + 1], shape.states() + carried[k]);
        System.arraycopy(front, 0, change, 0, shape.variables());
    }

    @Override
    public void forward(double[] ry, double[] dx, double[] dy, double[] carriedValues) {
        for (int k = 0; k < segment.count(); k++) {
            forward(k, ry, dx, dy, carriedValues);
        }
    }

    void forward(int k, double[] ry, double[] dx, double[] dy, double[] carriedValues) {
        System.arraycopy(dx, segment.variable(k), front, 0, shape.states());
        System.arraycopy(carriedValues, 0, front, shape.states(), carried[k]);
        pivots.expand(pivotEnds[k], 1, front, stage.ownSize() + carried[k + 1], shape.states() + carried[k]);
        System.arraycopy(front, stage.ownSize(), carriedValues, 0, carried[k + 1]);
        stage.select(segment, k);
        stage.spread(front, ry, dx, dy);
        cursor -= recordLength(k);
        writeCostates(k, dx, dy, carriedValues);
    }

    /** A transition's multiplier is the slope of the next cost to go, V s - v. */
    private void writeCostates(int k, double[] dx, double[] dy, double[] carriedValues) {
        System.arraycopy(dx, segment.variable(k + 1), next, 0, shape.transitions());
        System.arraycopy(carriedValues, 0, next, shape.transitions(), carried[k + 1]);
        for (int i = 0; i < nextSize(k); i++) {
            slope[i] = -costs[cursor + i];
        }
        multiplyAdd(nextSize(k), slope);
        System.arraycopy(slope, 0, dy, segment.row(k), shape.transitions());
    }

    /** Adds the V at the cursor times {@link #next} to out. */
    private void multiplyAdd(int size, double[] out) {
        int at = cursor + size;
        for (int i = 0; i < size; i++) {
            double sum = costs[at + i] * next[i];
            double own = next[i];
            for (int j = 0; j < i; j++) {
                sum += costs[at + j] * next[j];
                out[j] += costs[at + j] * own;
            }
            out[i] += sum;
            at += i + 1;
        }
    }

    private int nextSize(int k) {
        return shape.transitions() + carried[k + 1];
    }

    private int recordLength(int k) {
        return nextSize(k) + CostToGo.packed(nextSize(k), 0);
    }
}
