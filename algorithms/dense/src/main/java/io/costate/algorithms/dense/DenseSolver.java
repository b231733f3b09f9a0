package io.costate.algorithms.dense;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.Forecast;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.plugin.Context;
import java.util.Optional;

/** Solves any KKT system as one matrix, whatever its structure. */
public final class DenseSolver implements LinearSolver {
    @Override
    public String id() {
        return "dense";
    }

    @Override
    public String description() {
        return "Factors the whole KKT matrix with pivoting, within its envelope; the reference for the other solvers.";
    }

    /** It does not study the pattern, and so expects a full matrix. The coefficients are fitted to the times of those. */
    @Override
    public Optional<Forecast> forecast(KktSystem system) {
        long size = size(system);
        double work = size * (150 + size * (12 + 0.07 * size));
        return Room.of(id()).holds(size)
                ? Optional.of(new Forecast(work, "a matrix of order " + size))
                : Optional.empty();
    }

    @Override
    public Factorization prepare(KktSystem system, Context context) {
        return Room.of(id()).allocate(size(system), () -> new DenseFactorization(system));
    }

    private static long size(KktSystem system) {
        return (long) system.jacobian().columns() + system.jacobian().rows();
    }
}
