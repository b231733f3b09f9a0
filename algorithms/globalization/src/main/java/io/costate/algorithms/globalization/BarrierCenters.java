package io.costate.algorithms.globalization;

import io.costate.spi.InputException;
import io.costate.spi.method.Globalization;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import java.util.List;
import java.util.Set;

/** The globalization {@code barrier-centers}, after Polak, Yang and Mayne (1990). Equation numbers are that paper's. */
public final class BarrierCenters implements Globalization {
    static final Option<String> FORMULATION = Option.choice(
            "formulation",
            List.of("auto", "P", "P-prime"),
            "P leaves control bounds to the algorithm, and P-prime puts them in the barrier. auto is P where it can work.");
    static final Option<String> ALPHA = Option.choice(
            "alpha",
            List.of("adaptive", "paper"),
            "Whether the margin alpha follows the last center's slacks, or is 0.005/1.1^k.");
    static final Option<Double> EPSILON =
            Option.number("epsilon", 1, 0, Double.POSITIVE_INFINITY, "The epsilon of the stop (3.9) for each center.");

    @Override
    public String id() {
        return "barrier-centers";
    }

    @Override
    public String description() {
        return "Phase I - phase II method of centers (Polak, Yang and Mayne 1990, Algorithm 3.1), for inequalities.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FORMULATION, ALPHA, EPSILON);
    }

    @Override
    public Set<Trait> needs() {
        return Set.of(Trait.STAGES, Trait.ROLLOUT);
    }

    @Override
    public Set<Trait> provides() {
        return Set.of(Trait.CONTROL_BOUNDS, Trait.INEQUALITIES);
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public Search prepare(Program program, Context context) {
        boolean canKeepBounds = context.isProvided(Trait.CONTROL_BOUNDS);
        String formulation = context.option(FORMULATION);
        if (formulation.equals("P") && !canKeepBounds) {
            throw new InputException(
                    "formulation P needs an algorithm for bounds on controls, such as projected-newton;"
                            + " with this one, use P-prime");
        }
        return new MethodOfCenters(program, context, canKeepBounds && !formulation.equals("P-prime"));
    }
}
