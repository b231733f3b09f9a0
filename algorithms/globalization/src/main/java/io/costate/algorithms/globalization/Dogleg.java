package io.costate.algorithms.globalization;

import io.costate.spi.method.Globalization;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import java.util.List;
import java.util.Set;

/** The globalization {@code dogleg}. */
public final class Dogleg implements Globalization {
    @Override
    public String id() {
        return "dogleg";
    }

    @Override
    public String description() {
        return "Powell's dogleg: a trust-region step between steepest descent and Newton's.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(TrustRegion.INITIAL_RADIUS);
    }

    @Override
    public Set<Trait> needs() {
        return Set.of(Trait.GRADIENT_PLANE);
    }

    @Override
    public Search prepare(Program program, Context context) {
        return Descent.of(program, context, new DoglegStrategy(context.option(TrustRegion.INITIAL_RADIUS)));
    }
}
