package io.costate.algorithms.primaldual;

import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import java.util.List;
import java.util.Set;

/** The options and the traits that the three algorithms have in common. */
final class InteriorOptions {
    static final String SAFEGUARDED = "safeguarded";
    static final String PAPER = "paper";

    static final Option<String> RULES = Option.choice(
            "rules",
            List.of(SAFEGUARDED, PAPER),
            "How mu and the step lengths are chosen: for any start, or exactly as in the paper, for a near one.");
    static final Option<Double> INITIAL_BARRIER = Option.number(
            "initial-barrier", 0.1, 0, Double.POSITIVE_INFINITY, "The first barrier parameter, on up to 100 stages.");
    static final Option<Double> BOUND_PUSH = Option.number(
            "bound-push", 1e-2, 0, 0.5, "How far inside its bounds the start is moved, relative to their size.");
    static final Option<Integer> REFINEMENTS =
            Option.integer("refinements", 5, 0, 100, "The most rounds of iterative refinement for one step.");

    static final List<Option<?>> ALL = List.of(RULES, INITIAL_BARRIER, BOUND_PUSH, REFINEMENTS);

    static final Set<Trait> TRAITS = Set.of(
            Trait.CONTROL_BOUNDS, Trait.INEQUALITIES, Trait.EQUALITIES, Trait.INFEASIBLE_ITERATES, Trait.SHIFT_CONTROL);

    private InteriorOptions() {}

    static boolean isSafeguarded(Context context) {
        return context.option(RULES).equals(SAFEGUARDED);
    }
}
