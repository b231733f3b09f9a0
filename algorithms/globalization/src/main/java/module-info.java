import org.jspecify.annotations.NullMarked;

/** The strategies that own the loop and choose among steps. */
@NullMarked
module io.costate.algorithms.globalization {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.method.Globalization with
            io.costate.algorithms.globalization.FilterLineSearch;
}
