package io.costate.spi.internal.staged;

import io.costate.spi.expr.Kernel;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Segment;

/** Consecutive stages of a segment, with the code and the bindings that one thread needs to evaluate them. */
final class Stretch {
    /** The objective is summed in batches, so that its rounding neither grows with every stage nor depends on the threads. */
    static final int BATCH = 64;

    /** Each stage writes the running cost, so the sums of two threads must not share a cache line. */
    private static final int SPACING = 32;

    private final Segment segment;
    private final StageCode code;
    private final int first;
    private final int end;
    private final int clockSize;
    private final double[] scalar = new double[SPACING];
    private final double[][] buffers = new double[StageCode.BUFFERS][0];
    private final int[] starts = new int[StageCode.BUFFERS];

    /** Takes the stages from {@code first}, which begins a batch, up to {@code end}. */
    Stretch(Segment segment, StageCode code, int first, int end, double[] clock, int clockSize, double[] parameters) {
        this.segment = segment;
        this.code = code;
        this.first = first;
        this.end = end;
        this.clockSize = clockSize;
        buffers[StageCode.SCALAR] = scalar;
        buffers[StageCode.PARAMETERS] = parameters;
        buffers[StageCode.CLOCK] = clock;
    }

    void bind(double[] x, double[] rows) {
        buffers[StageCode.X] = x;
        buffers[StageCode.ROWS] = rows;
    }

    void bind(double[] x, double objectiveWeight, double[] y, Derivatives out) {
        bind(x, y);
        scalar[0] = objectiveWeight;
        buffers[StageCode.GRADIENT] = out.gradient();
        buffers[StageCode.JACOBIAN] = out.jacobian().values();
        buffers[StageCode.HESSIAN] = out.hessian().values();
    }

    /** Writes the rows, and the cost of each batch. */
    void evaluate(double[] costs) {
        for (int k = first; k < end; k += BATCH) {
            costs[k / BATCH] = evaluate(k, Math.min(BATCH, end - k));
        }
    }

    /** Writes the rows of any stages of the segment, and returns their cost. */
    double evaluate(int k, int count) {
        scalar[0] = 0;
        run(code.values(), k, count);
        return scalar[0];
    }

    void differentiate(boolean withConstants) {
        differentiate(first, end - first, withConstants);
    }

    void differentiate(int k, int count, boolean withConstants) {
        if (withConstants && code.constants().isPresent()) {
            run(code.constants().get(), k, count);
        }
        run(code.derivatives(), k, count);
    }

    private void run(Kernel kernel, int k, int count) {
        starts[StageCode.X] = segment.variable(k);
        starts[StageCode.CLOCK] = (segment.firstStage() + k) * clockSize;
        starts[StageCode.ROWS] = segment.row(k);
        starts[StageCode.GRADIENT] = segment.variable(k);
        starts[StageCode.JACOBIAN] = segment.jacobianValue(k);
        starts[StageCode.HESSIAN] = segment.hessianValue(k);
        kernel.run(buffers, starts, count);
    }
}
