import org.jspecify.annotations.NullMarked;

/** The plugin {@code banded}. */
@NullMarked
module io.costate.algorithms.banded {
    requires io.costate.spi;
    requires static org.jspecify;
}
