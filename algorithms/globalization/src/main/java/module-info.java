import org.jspecify.annotations.NullMarked;

/** The strategies that own the loop and choose among steps. */
@NullMarked
module io.costate.algorithms.globalization {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.method.Globalization with
            io.costate.algorithms.globalization.FilterLineSearch,
            io.costate.algorithms.globalization.NoGlobalization,
            io.costate.algorithms.globalization.Shifting,
            io.costate.algorithms.globalization.LineSearch,
            io.costate.algorithms.globalization.TrustRegion,
            io.costate.algorithms.globalization.Dogleg,
            io.costate.algorithms.globalization.BarrierCenters;
}
