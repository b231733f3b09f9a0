package io.costate.algorithms.riccati;

import io.costate.spi.InputException;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.StageLayout;
import java.util.List;
import java.util.Set;

/** The linear solver {@code riccati}. */
public final class Riccati implements LinearSolver {
    static final Option<Integer> GENERATE_BELOW = Option.integer(
            "generate-below",
            4000,
            0,
            100_000,
            "A stage whose factorization takes fewer operations gets straight-line code; larger ones get loops.");

    @Override
    public String id() {
        return "riccati";
    }

    @Override
    public String description() {
        return "Riccati recursion in O(N), with stage and terminal equalities; generated code on small stages.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(GENERATE_BELOW);
    }

    @Override
    public Set<Trait> needs() {
        return Set.of(Trait.STAGES);
    }

    @Override
    public Set<Trait> provides() {
        return Set.of(Trait.STAGEWISE_SWEEP);
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Factorization prepare(KktSystem system, Context context) {
        StageLayout layout =
                system.layout().orElseThrow(() -> new InputException("riccati needs a program with stages"));
        // The cost to go is kept for each stage, and a few more squares serve all.
        double bytes = layout.segments().stream()
                .mapToDouble(segment -> Double.BYTES * Math.pow(segment.shape().states(), 2) * (segment.count() + 8.0))
                .sum();
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > heap) {
            throw new InputException("riccati would need about " + ((long) bytes >> 20)
                    + " MB for so many states, and the heap has " + (heap >> 20)
                    + " MB; try a sparse linear solver, or a larger heap, as in JAVA_OPTS=-Xmx8g");
        }
        return new RiccatiFactorization(system, layout, context);
    }
}
