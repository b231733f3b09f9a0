package io.costate.algorithms.refinement;

import io.costate.spi.InputException;
import io.costate.spi.Refinement;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.discretize.Discretizer;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Options;
import java.util.Comparator;
import java.util.Optional;

/** Tells discretizers apart by what they are. */
final class Discretizers {
    /** Formulas that are made for one unequal mesh serve all. */
    static final Mesh ANY_MESH = Mesh.of(0, 0.5, 1);

    private static final Options DEFAULTS = new Options() {
        @Override
        public <T> T option(Option<T> option) {
            return option.defaultValue();
        }
    };

    private record Rule(Discretizer discretizer, boolean isImplicit, int orderOfOptimum) {}

    private static final Comparator<Rule> STRENGTH =
            Comparator.comparing(Rule::isImplicit).thenComparingInt(Rule::orderOfOptimum);

    private Discretizers() {}

    /** Returns the one to turn to if the first does not serve: implicit above all, and then of the highest order. */
    static Optional<Discretizer> stronger(Refinement task) {
        return task.discretizers().stream()
                .flatMap(discretizer -> describe(task, discretizer).stream())
                .reduce((best, other) -> STRENGTH.compare(other, best) > 0 ? other : best)
                .map(Rule::discretizer)
                .filter(discretizer -> !discretizer.equals(task.discretizers().get(0)));
    }

    /** A control with s values in an interval brings the optimum to the order 2s at best. */
    private static Optional<Rule> describe(Refinement task, Discretizer discretizer) {
        try {
            Discretization step = task.discretize(discretizer, ANY_MESH);
            return Optional.of(new Rule(
                    discretizer,
                    !step.equations().unknowns().isEmpty(),
                    Math.min(discretizer.order(DEFAULTS), 2 * step.grid().size())));
        } catch (InputException refusal) {
            return Optional.empty();
        }
    }
}
