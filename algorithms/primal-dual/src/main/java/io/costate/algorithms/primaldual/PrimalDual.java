package io.costate.algorithms.primaldual;

import io.costate.spi.method.Algorithm;
import io.costate.spi.method.Method;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import java.util.List;
import java.util.Set;

/** The algorithm {@code primal-dual}. */
public final class PrimalDual implements Algorithm {
    static final Option<Double> INITIAL_BARRIER = Option.number(
            "initial-barrier", 0.1, 0, Double.POSITIVE_INFINITY, "The first barrier parameter, on up to 100 stages.");
    static final Option<Double> BOUND_PUSH = Option.number(
            "bound-push", 1e-2, 0, 0.5, "How far inside its bounds the start is moved, relative to their size.");
    static final Option<Integer> REFINEMENTS =
            Option.integer("refinements", 5, 0, 100, "The most rounds of iterative refinement for one step.");

    @Override
    public String id() {
        return "primal-dual";
    }

    @Override
    public String description() {
        return "Primal-dual interior-point Newton method (Vicente 1998, Algorithm 5.1), for any constraints.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(INITIAL_BARRIER, BOUND_PUSH, REFINEMENTS);
    }

    @Override
    public Set<Trait> provides() {
        return Set.of(
                Trait.CONTROL_BOUNDS,
                Trait.INEQUALITIES,
                Trait.EQUALITIES,
                Trait.INFEASIBLE_ITERATES,
                Trait.SHIFT_CONTROL);
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Method prepare(Program program, Context context) {
        return new PrimalDualMethod(program, context);
    }
}
