package io.costate.algorithms.globalization;

import io.costate.spi.method.Globalization;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import java.util.List;
import java.util.Set;

/** The globalization {@code filter}, after Waechter and Biegler's line-search filter method. */
public final class FilterLineSearch implements Globalization {
    static final int USUAL_CORRECTIONS = 4;

    private static final Option<Integer> CORRECTIONS =
            Option.integer("corrections", USUAL_CORRECTIONS, 0, 100, "The most second-order corrections of one step.");

    @Override
    public String id() {
        return "filter";
    }

    @Override
    public String description() {
        return "Filter line search, with inertia correction, second-order correction and feasibility restoration.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(CORRECTIONS);
    }

    @Override
    public Set<Trait> needs() {
        return Set.of(Trait.INFEASIBLE_ITERATES);
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Search prepare(Program program, Context context) {
        return Descent.of(program, context, new FilterStrategy(context.option(CORRECTIONS), context.tolerance()));
    }
}
