package io.costate.spi.internal.staged;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Program;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageShape;
import io.costate.spi.program.Stagewise;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An algorithm that rolls the dynamics out uses only the guess's controls. If the states escape under those, each stage's
 * controls are moved by one Cauchy step towards reaching the guess's next states.
 */
public final class TrackingStart {
    private final Program program;
    private final Stagewise stages;
    private final double[] guess;
    private final double[] x;
    private final double[] rows;

    private TrackingStart(Program program, double[] guess) {
        this.program = program;
        this.stages = (Stagewise) program;
        this.guess = guess;
        x = guess.clone();
        rows = new double[program.rows().size()];
    }

    /** Returns the guess if it can be rolled out, or if nothing else can; and else the rollout that tracks it. */
    public static double[] of(Program program, double[] guess) {
        TrackingStart start = new TrackingStart(program, guess);
        return start.rollOut(null) || !start.rollOut(program.newDerivatives()) ? guess : start.x;
    }

    /**
     * Keeps the guess's states, and moves the intervals' open controls towards meeting them, but not near their bounds.
     * A free horizon needs that: where the dynamics are far from met, the easiest mend is to shrink it to nothing.
     */
    static double[] fitted(Program program, double[] guess, IntPredicate isOpen) {
        TrackingStart start = new TrackingStart(program, guess);
        Derivatives derivatives = program.newDerivatives();
        List<Segment> segments = program.layout().orElseThrow().segments();
        for (Segment segment : segments.subList(1, segments.size() - 1)) {
            for (int k = 0; k < segment.count(); k++) {
                start.track(segment, k, derivatives, isOpen, StartingPoint.CONTROL_MARGIN);
                int next = segment.variable(k + 1);
                System.arraycopy(guess, next, start.x, next, segment.shape().transitions());
            }
        }
        return start.x;
    }

    private boolean rollOut(@Nullable Derivatives forTracking) {
        double cost = 0;
        for (Segment segment : program.layout().orElseThrow().segments()) {
            for (int k = 0; k < segment.count(); k++) {
                if (forTracking != null) {
                    track(segment, k, forTracking, control -> true, 0);
                }
                cost += stages.advance(segment.firstStage() + k, x, rows);
            }
        }
        return Double.isFinite(cost) && Arrays.stream(x).allMatch(Double::isFinite);
    }

    /** For the miss r and B = dF/du, the controls move along g = B'r by -|g|^2/|Bg|^2. */
    private void track(Segment segment, int k, Derivatives derivatives, IntPredicate isOpen, double margin) {
        StageShape shape = segment.shape();
        Pattern jacobian = shape.jacobian();
        stages.advance(segment.firstStage() + k, x, rows);
        stages.differentiate(segment.firstStage() + k, x, 0, rows, derivatives);
        int[] entries = IntStream.range(0, jacobian.size())
                .filter(e -> jacobian.row(e) < shape.transitions())
                .filter(e -> jacobian.column(e) >= shape.states() && jacobian.column(e) < shape.variables())
                .filter(e -> isOpen.test(jacobian.column(e) - shape.states()))
                .toArray();
        IntToDoubleFunction b = e -> jacobian.value(e, derivatives.jacobian().values(), segment.jacobianValue(k));
        double[] gradient = new double[shape.variables()];
        double[] image = new double[shape.transitions()];
        for (int e : entries) {
            int next = segment.variable(k + 1) + jacobian.row(e);
            gradient[jacobian.column(e)] += b.applyAsDouble(e) * (x[next] - guess[next]);
        }
        for (int e : entries) {
            image[jacobian.row(e)] += b.applyAsDouble(e) * gradient[jacobian.column(e)];
        }
        double length = squaredNorm(gradient) / squaredNorm(image);
        for (int j = shape.states(); j < shape.variables() && Double.isFinite(length); j++) {
            int i = segment.variable(k) + j;
            if (gradient[j] != 0) {
                x[i] = Limits.inside(
                        x[i] - length * gradient[j],
                        program.variables().lower(i),
                        program.variables().upper(i),
                        margin);
            }
        }
    }

    private static double squaredNorm(double[] vector) {
        return Arrays.stream(vector).map(entry -> entry * entry).sum();
    }
}
