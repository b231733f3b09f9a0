import org.jspecify.annotations.NullMarked;

/** The plugin {@code path-following}. */
@NullMarked
module io.costate.algorithms.pathfollowing {
    requires io.costate.spi;
    requires static org.jspecify;
}
