package io.costate.algorithms.globalization;

import io.costate.spi.method.Globalization;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Program;
import java.util.Set;

/** The globalization {@code none}: the local method, as its convergence theorems state it. */
public final class NoGlobalization implements Globalization {
    @Override
    public String id() {
        return "none";
    }

    @Override
    public String description() {
        return "Every step whole and unshifted: the pure local method, for a start near the solution.";
    }

    @Override
    public Set<Trait> provides() {
        return Set.of(Trait.LOCAL);
    }

    @Override
    public int priority() {
        return -100;
    }

    @Override
    public Search prepare(Program program, Context context) {
        return Descent.unaided(program, context, new FixedShift(0, "start nearer a solution, or use a globalization"));
    }
}
