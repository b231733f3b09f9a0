package io.costate.algorithms.banded;

import io.costate.spi.InputException;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.StageLayout;
import java.util.Set;

/** The linear solver {@code banded}. */
public final class Banded implements LinearSolver {
    /** For {@link java.util.ServiceLoader}. */
    public Banded() {}

    @Override
    public String id() {
        return "banded";
    }

    @Override
    public String description() {
        return "Band factorization in O(N) with Bunch-Kaufman pivoting, in the ordering of Wright 1993.";
    }

    @Override
    public Set<Trait> provides() {
        return Set.of(Trait.LINEAR_TIME);
    }

    @Override
    public Set<Trait> needs() {
        return Set.of(Trait.STAGES);
    }

    @Override
    public int priority() {
        return 50;
    }

    @Override
    public Factorization prepare(KktSystem system, Context context) {
        StageLayout layout = system.layout()
                .orElseThrow(() -> new InputException("the linear solver 'banded' needs a program with stages"));
        long entries = Band.entries(layout);
        long bytes = entries * Factors.BYTES_PER_OPERATION;
        if (entries > Factors.MOST_OPERATIONS || bytes > Runtime.getRuntime().maxMemory()) {
            throw refusal(bytes);
        }
        try {
            return new BandFactorization(system, layout, (int) entries);
        } catch (OutOfMemoryError e) {
            throw refusal(bytes);
        }
    }

    private static InputException refusal(long bytes) {
        return new InputException("the linear solver 'banded' has no room for factors of " + (bytes >> 20)
                + " MB; try 'riccati', which stores less, or fewer intervals");
    }
}
