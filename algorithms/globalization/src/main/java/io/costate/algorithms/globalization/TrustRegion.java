package io.costate.algorithms.globalization;

import io.costate.spi.method.Globalization;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import java.util.List;
import java.util.Set;

/** The globalization {@code trust-region}: Nocedal and Yuan's method, as Coleman and Liao (1995) state it. */
public final class TrustRegion implements Globalization {
    static final Option<Double> INITIAL_RADIUS = Option.number(
            "initial-radius", 1, 0, Double.POSITIVE_INFINITY, "The first radius, in the norm of the step.");
    private static final Option<String> RULES = Option.choice(
            "rules",
            List.of("adaptive", "paper"),
            "Whether the radius may grow and the last shift guides the next, or all is as Coleman and Liao print it.");

    @Override
    public String id() {
        return "trust-region";
    }

    @Override
    public String description() {
        return "Nocedal and Yuan's trust region with backtracking (Coleman and Liao 1995, Algorithms 2, 3 and lambda).";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(RULES, INITIAL_RADIUS);
    }

    @Override
    public Set<Trait> needs() {
        return Set.of(Trait.SHIFT_CONTROL);
    }

    @Override
    public int priority() {
        return 60;
    }

    @Override
    public Search prepare(Program program, Context context) {
        TrustRules rules = context.option(RULES).equals("paper") ? new PaperRules() : new AdaptiveRules();
        return Descent.of(program, context, new NocedalYuan(rules, context.option(INITIAL_RADIUS)));
    }
}
