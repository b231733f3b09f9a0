package io.costate.algorithms.globalization;

import io.costate.spi.method.Globalization;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.program.Program;
import java.util.List;

/** The globalization {@code line-search}. */
public final class LineSearch implements Globalization {
    private static final Option<Double> SHARE = Option.number(
            "sufficient-decrease",
            ArmijoAcceptance.USUAL_SHARE,
            0,
            0.5,
            "The share of the slope's promise by which the merit must fall.");

    @Override
    public String id() {
        return "line-search";
    }

    @Override
    public String description() {
        return "Armijo backtracking with inertia correction, on an l1 merit function where there are constraints.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(SHARE);
    }

    @Override
    public int priority() {
        return 50;
    }

    @Override
    public Search prepare(Program program, Context context) {
        return Descent.of(program, context, new ArmijoStrategy(context.option(SHARE), context.tolerance()));
    }
}
