package io.costate.algorithms.sqp;

import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;
import io.costate.spi.program.StageLayout;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Keeps a step from changing a state by much more than its size. Before the multipliers are known the Hessian lacks
 * the constraints' curvature, and the subproblem's minimum can lie where the linearization means nothing.
 */
final class MoveLimit {
    private static final double FIRST = 0.5;
    private static final double GROWTH = 4;

    private final int[] limited;
    private double limit = FIRST;

    /** Exempt are a linear-quadratic problem, a variable between two bounds, and controls, which act through states. */
    MoveLimit(Program program, Context context) {
        BitSet subject = new BitSet();
        Limits bounds = program.variables();
        if (context.option(SqpAlgorithm.MOVE_LIMIT) && !context.isProvided(Trait.LINEAR_QUADRATIC)) {
            IntStream.range(0, bounds.size())
                    .filter(i -> Double.isInfinite(bounds.upper(i) - bounds.lower(i)))
                    .forEach(subject::set);
        }
        Arrays.stream(program.layout().map(StageLayout::controls).orElse(new int[0]))
                .forEach(subject::clear);
        limited = subject.stream().toArray();
    }

    void reset() {
        limit = FIRST;
    }

    /** Returns how much of a step may be tried. */
    double fractionOf(double[] step, double[] x) {
        double largest = 0;
        for (int i : limited) {
            largest = Math.max(largest, Math.abs(step[i]) / (1 + Math.abs(x[i])));
        }
        return largest > limit ? limit / largest : 1;
    }

    /** The limit grows while it cuts steps that are then taken whole and add nothing to the violation. */
    void afterStep(boolean cut, boolean good) {
        limit = cut && good ? GROWTH * limit : Math.max(FIRST, limit / GROWTH);
    }
}
