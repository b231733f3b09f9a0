package io.costate.algorithms.pathfollowing;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Program;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.Stagewise;
import java.util.Arrays;
import java.util.List;

/**
 * The states that the transcription adds after the model's own. Among them are the constrained integrals, and one with a
 * quadratic integrand has a quadratic transition. In the paper an integral is a function of the trajectory. It acts as
 * one here if it always has its true value, and its transitions have their true multiplier.
 */
final class ExtraStates {
    private final Program program;
    private final List<Segment> segments;
    private final int own;
    private final double[] kept;
    private final double[] slopes;

    /** A program without stages has no extra states. */
    ExtraStates(Program program, int own) {
        this.program = program;
        this.own = own;
        segments = program.layout()
                .map(StageLayout::segments)
                .filter(all -> all.get(0).shape().transitions() > own)
                .orElse(List.of());
        kept = new double[own];
        slopes = new double[program.variables().size()];
    }

    /**
     * Gives the extra states the values that follow from the other variables. The model's own states stay, since a
     * rollout of unstable dynamics would amplify their rounding errors.
     */
    void settle(double[] x, double[] scratchRows) {
        for (Segment segment : segments) {
            for (int k = 0; k < segment.count() && segment.shape().transitions() > 0; k++) {
                System.arraycopy(x, segment.variable(k + 1), kept, 0, own);
                ((Stagewise) program).advance(segment.firstStage() + k, x, scratchRows);
                System.arraycopy(kept, 0, x, segment.variable(k + 1), own);
            }
        }
    }

    /**
     * Differentiates so that the Hessian is that of f + y'c + z'x as a function of the model's own unknowns. Only the
     * last stage uses an integral, so the slope there is the multiplier of all its transitions. The other extra states
     * have linear transitions, whose multipliers do not matter.
     *
     * @param y has the multipliers of the inequalities, and zeros; it is overwritten
     */
    void differentiate(double[] x, double[] y, double[] z, Derivatives out) {
        program.differentiate(x, 1, y, out);
        if (segments.isEmpty()) {
            return;
        }
        Arrays.setAll(slopes, j -> out.gradient()[j] + z[j]);
        out.jacobian().transposeMultiplyAdd(y, slopes);
        Segment last = segments.get(segments.size() - 1);
        for (Segment segment : segments) {
            for (int k = 0; k < segment.count(); k++) {
                for (int i = own; i < segment.shape().transitions(); i++) {
                    y[segment.row(k) + i] = slopes[last.variable(last.count() - 1) + i];
                }
            }
        }
        program.differentiate(x, 1, y, out);
    }
}
