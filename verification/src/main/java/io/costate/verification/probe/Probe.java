package io.costate.verification.probe;

import io.costate.spi.Status;
import io.costate.spi.method.Globalization;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import io.costate.verification.Evidence;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A globalization that takes the place of a solve's own, to be handed the compiled program. It serves one call. */
final class Probe implements Globalization {
    private final Globalization replaced;
    private @Nullable Program seen;

    private Probe(Globalization replaced) {
        this.replaced = replaced;
    }

    /** Compiles a run's program again, and solves nothing. */
    static Program programOf(Evidence.Run run) {
        Probe probe = new Probe(run.solution().components().globalization());
        run.solver(run.plugins().with(probe)).globalization(probe.id()).prepare();
        return Objects.requireNonNull(probe.seen);
    }

    @Override
    public String id() {
        return "derivative-probe";
    }

    @Override
    public String description() {
        return "Takes the program, and makes no step.";
    }

    @Override
    public List<Option<?>> options() {
        return replaced.options();
    }

    @Override
    public Set<Trait> provides() {
        return replaced.provides();
    }

    @Override
    public Search prepare(Program program, Context context) {
        seen = program;
        return (point, monitor) -> new Outcome(Status.CANCELLED, "a probe makes no step");
    }
}
