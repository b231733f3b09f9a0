package io.costate.algorithms.dense;

import io.costate.spi.InputException;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.StageLayout;
import java.util.Set;

/** The linear solver {@code null-space}. */
public final class NullSpaceSolver implements LinearSolver {
    @Override
    public String id() {
        return "null-space";
    }

    @Override
    public String description() {
        return "Eliminates the states and factors the explicit reduced Hessian (Vicente 1998), in cubic time.";
    }

    @Override
    public Set<Trait> needs() {
        return Set.of(Trait.STAGES);
    }

    @Override
    public int priority() {
        return -10;
    }

    @Override
    public Factorization prepare(KktSystem system, Context context) {
        StageLayout layout = system.layout()
                .orElseThrow(() -> new InputException("the linear solver 'null-space' needs a program with stages"));
        long size = layout.segments().stream()
                .mapToLong(segment -> (long) segment.count()
                        * (segment.shape().controls()
                                + segment.shape().equalities()
                                + segment.shape().inequalities()))
                .sum();
        Room room = Room.of(id());
        return room.allocate(size, () -> new NullSpaceFactorization(system, layout, room.comfortableSize()));
    }
}
