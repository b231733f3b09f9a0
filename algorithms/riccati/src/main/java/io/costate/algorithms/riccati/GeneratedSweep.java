package io.costate.algorithms.riccati;

import io.costate.spi.expr.Kernel;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Segment;

/**
 * Sweeps consecutive stages of a segment with generated code. If a pivot is too small to trust, the verdict is singular
 * and the cost to go is left as it was, so that a sweep with pivoting can decide.
 */
final class GeneratedSweep implements Sweep {
    /** Pivots are checked after so many stages, so that a wrong inertia ends the sweep early. */
    private static final int BATCH = 128;

    private static final double MOST_GROWTH = 1e12;

    private final Segment segment;
    private final int first;
    private final int count;
    private final GeneratedStage code;
    private final GeneratedStage.Kernels kernels;
    private final double[] factors;
    private final double[] vectors;
    private final double[] growth;
    private final double[] front;
    private final double[][] buffers = new double[GeneratedStage.BUFFERS][0];
    private final int[] starts = new int[GeneratedStage.BUFFERS];

    GeneratedSweep(
            Segment segment,
            int first,
            int end,
            GeneratedStage code,
            GeneratedStage.Kernels kernels,
            KktSystem system,
            FoldedRows rows) {
        this.first = first;
        this.count = end - first;
        this.kernels = kernels;
        this.segment = segment;
        this.code = code;
        // One more record than stages holds what comes in from the next segment.
        factors = new double[Math.multiplyExact(count + 1, code.factorStride())];
        vectors = new double[(count + 1) * code.vectorStride()];
        growth = new double[BATCH * code.pivots()];
        front = new double[code.vectorStride()];
        buffers[GeneratedStage.FACTORS] = factors;
        buffers[GeneratedStage.VECTORS] = vectors;
        buffers[GeneratedStage.GROWTH] = growth;
        buffers[GeneratedStage.JACOBIAN] = system.jacobian().values();
        buffers[GeneratedStage.HESSIAN] = system.hessian().values();
        buffers[GeneratedStage.PRIMAL_SHIFT] = system.primalShift();
        buffers[GeneratedStage.DUAL_SHIFT] = system.dualShift();
        buffers[GeneratedStage.WEIGHTS] = rows.weights();
    }

    @Override
    public Verdict factor(CostToGo costToGo) {
        costToGo.pack(factors, count * code.factorStride());
        int missingNegatives = costToGo.missingNegatives();
        for (int end = count; end > 0; end -= BATCH) {
            int stages = Math.min(BATCH, end);
            run(kernels.factor(), end - 1, stages);
            for (int k = 0; k < stages; k++) {
                missingNegatives += segment.shape().equalities();
                for (int p = k * code.pivots(); p < (k + 1) * code.pivots(); p++) {
                    if (!(Math.abs(growth[p]) < MOST_GROWTH)) {
                        return Verdict.SINGULAR;
                    }
                    missingNegatives -= growth[p] < 0 ? 1 : 0;
                }
                if (missingNegatives < 0) {
                    return Verdict.WRONG_INERTIA;
                }
            }
        }
        costToGo.resize(segment.shape().states(), costToGo.carried(), missingNegatives);
        costToGo.unpack(factors, 0);
        return Verdict.FACTORED;
    }

    @Override
    public void backward(double[] rx, double[] ry, double[] v) {
        buffers[GeneratedStage.X] = rx;
        buffers[GeneratedStage.RY] = ry;
        System.arraycopy(v, 0, vectors, count * code.vectorStride(), code.kept());
        run(kernels.backward(), count - 1, count);
        System.arraycopy(vectors, 0, v, 0, code.kept());
    }

    @Override
    public void forward(double[] ry, double[] dx, double[] dy, double[] carried) {
        forward(0, count, ry, dx, dy, carried);
    }

    /** Does so for some of its stages, counted from its first. */
    void forward(int from, int end, double[] ry, double[] dx, double[] dy, double[] carried) {
        buffers[GeneratedStage.X] = dx;
        buffers[GeneratedStage.RY] = ry;
        buffers[GeneratedStage.DY] = dy;
        buffers[GeneratedStage.CARRIED] = carried;
        run(kernels.forward(), from, end - from);
    }

    int first() {
        return first;
    }

    int count() {
        return count;
    }

    @Override
    public void feedback(int k, double[] change) {
        code.feedback(factors, k * code.factorStride(), change, front);
    }

    private void run(Kernel kernel, int k, int stages) {
        starts[GeneratedStage.FACTORS] = k * code.factorStride();
        starts[GeneratedStage.VECTORS] = k * code.vectorStride();
        starts[GeneratedStage.JACOBIAN] = segment.jacobianValue(first + k);
        starts[GeneratedStage.HESSIAN] = segment.hessianValue(first + k);
        starts[GeneratedStage.PRIMAL_SHIFT] = segment.variable(first + k);
        starts[GeneratedStage.X] = segment.variable(first + k);
        starts[GeneratedStage.WEIGHTS] = segment.row(first + k);
        starts[GeneratedStage.DUAL_SHIFT] = segment.row(first + k);
        starts[GeneratedStage.RY] = segment.row(first + k);
        starts[GeneratedStage.DY] = segment.row(first + k);
        kernel.run(buffers, starts, stages);
    }
}
