package io.costate.algorithms.globalization;

import io.costate.spi.method.LocalModel;
import io.costate.spi.program.Limits;
import java.util.stream.DoubleStream;

/** The barrier program's controls, with the inner product of L2 and the set G of the bounds that are kept. */
final class ControlSpace {
    private final Limits kept;
    private final int[] indices;
    private final double[] weights;

    ControlSpace(CenterLayout structure) {
        kept = structure.kept;
        indices = structure.layout.controls();
        weights = structure.layout.segments().stream()
                .flatMapToDouble(s -> DoubleStream.generate(() -> structure.weight(s.firstStage()))
                        .limit((long) s.count() * s.shape().controls()))
                .toArray();
    }

    /** Returns the least g'd + |d|^2/2 with u + d in G, for g = {@code unit} times the model's reduced gradient. */
    double proximalDecrease(LocalModel model, double unit) {
        double sum = 0;
        for (int n = 0; n < indices.length; n++) {
            int i = indices[n];
            double u = model.point().x()[i];
            double g = unit * model.optimality().lagrangianGradient()[i];
            double d = Math.max(kept.lower(i) - u, Math.min(kept.upper(i) - u, -g / weights[n]));
            sum += d * (g + weights[n] * d / 2);
        }
        return sum;
    }

    /** Writes the controls {@code last + ratio*(last - before)}, held in G. */
    void extrapolate(double[] before, double[] last, double ratio, double[] out) {
        for (int i : indices) {
            out[i] = kept.nearest(i, last[i] + ratio * (last[i] - before[i]));
        }
    }
}
