package io.costate.algorithms.banded;

import io.costate.spi.InputException;
import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.Forecast;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.StageLayout;
import java.util.Optional;
import java.util.function.Supplier;

/** The linear solver {@code banded}. */
public final class Banded implements LinearSolver {
    // Fitted to the times of bands, grids and full matrices.
    private static final double WORK_PER_UNKNOWN = 20;
    private static final double WORK_PER_MULTIPLE = 11;
    private static final double WORK_PER_UPDATE = 0.7;

    /** A matrix that is fewer fronts long has no band to speak of. */
    private static final int LEAST_LENGTH = 4;

    @Override
    public String id() {
        return "banded";
    }

    @Override
    public String description() {
        return "Band factorization in O(N) with pivoting, along the stages (Wright 1993) or a band that it finds.";
    }

    @Override
    public int priority() {
        return 50;
    }

    @Override
    public Optional<Forecast> forecast(KktSystem system) {
        FoundBand band = new FoundBand(system);
        double work = WORK_PER_UNKNOWN * band.size
                + WORK_PER_MULTIPLE * band.fill.multiples()
                + WORK_PER_UPDATE * band.fill.updates();
        return band.size >= LEAST_LENGTH * band.frontSize()
                        && fits(band.fill.multiples(), FoundBandFactorization.bytes(band))
                ? Optional.of(new Forecast(work, band.description()))
                : Optional.empty();
    }

    @Override
    public Factorization prepare(KktSystem system, Context context) {
        if (system.layout().isEmpty()) {
            FoundBand band = new FoundBand(system);
            return allocate(
                    band.fill.multiples(),
                    FoundBandFactorization.bytes(band),
                    "the narrowest order that it found is " + band.description() + "; try 'sparse-ldl'",
                    () -> new FoundBandFactorization(system, band));
        }
        StageLayout layout = system.layout().get();
        long entries = Band.entries(layout);
        return allocate(
                entries,
                entries * Factors.BYTES_PER_OPERATION,
                "try 'riccati', which stores less, or fewer intervals",
                () -> new BandFactorization(system, layout, (int) entries));
    }

    private static boolean fits(long entries, long bytes) {
        return entries <= Factors.MOST_OPERATIONS
                && bytes <= Runtime.getRuntime().maxMemory();
    }

    private static Factorization allocate(long entries, long bytes, String mend, Supplier<Factorization> maker) {
        String refusal = "the linear solver 'banded' has no room for factors of " + (bytes >> 20) + " MB; " + mend;
        if (!fits(entries, bytes)) {
            throw new InputException(refusal);
        }
        try {
            return maker.get();
        } catch (OutOfMemoryError e) {
            throw new InputException(refusal);
        }
    }
}
