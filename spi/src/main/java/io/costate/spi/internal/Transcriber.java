package io.costate.spi.internal;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.internal.flat.Columns;
import io.costate.spi.internal.flat.FlatGauge;
import io.costate.spi.internal.flat.FlatTranscription;
import io.costate.spi.internal.flat.Outline;
import io.costate.spi.internal.scaling.Frame;
import io.costate.spi.internal.scaling.Gauge;
import io.costate.spi.internal.scaling.PathGauge;
import io.costate.spi.internal.staged.StagedTranscription;
import io.costate.spi.problem.Problem;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The way from a problem to its transcriptions in any units, by one rule on one mesh. */
public final class Transcriber {
    private final Adjustables adjustables;
    private final Function<Problem, Discretization> rule;
    private final double tolerance;

    /** All that the transcriptions of a general program share. */
    private final @Nullable Columns flat;

    public Transcriber(Adjustables adjustables, Function<Problem, Discretization> rule, double tolerance) {
        this.adjustables = adjustables;
        this.rule = rule;
        this.tolerance = tolerance;
        flat = adjustables.stated().horizon().isNone()
                ? new Columns(new Outline(adjustables.opened(), adjustables.parameters(), tolerance))
                : null;
    }

    public Adjustables adjustables() {
        return adjustables;
    }

    public Transcription transcribe(Frame frame) {
        return flat != null
                ? new FlatTranscription(flat, frame, adjustables.isEmpty())
                : new StagedTranscription(
                        rule.apply(Scaling.twin(adjustables.opened(), frame)), frame.units(), adjustables, tolerance);
    }

    /** Transcribes a problem with stages together with its {@link ImpliedBounds}, if it has any. */
    public Optional<Transcription> transcribeBounded(Frame frame) {
        return ImpliedBounds.addedTo(adjustables.opened())
                .map(bounded -> new StagedTranscription(
                        rule.apply(Scaling.twin(bounded, frame)), frame.units(), adjustables, tolerance));
    }

    /** Returns a gauge for the present values. */
    public Gauge gauge() {
        return flat != null
                ? new FlatGauge(flat.outline())
                : new PathGauge(adjustables.snapshot().get());
    }

    /** Returns a gauge for a problem that is not being solved. */
    public static Gauge gauge(Problem problem) {
        return problem.horizon().isNone()
                ? new FlatGauge(new Outline(problem, new Adjustables(problem, Set.of()).parameters(), 0))
                : new PathGauge(problem);
    }

    /** Takes the present values, and makes the discrete problem that has them when it is first asked for. */
    public Supplier<Discretization> snapshot(Transcription used) {
        if (adjustables.isEmpty()
                && used instanceof StagedTranscription staged
                && staged.problem().equals(adjustables.opened())) {
            Discretization same = staged.discretization();
            return () -> same;
        }
        Supplier<Problem> problem = adjustables.snapshot();
        Function<Problem, Discretization> ownRule = rule;
        return new Lazy<>(() -> ownRule.apply(problem.get()));
    }
}
