import org.jspecify.annotations.NullMarked;

/** The algorithm {@code path-following}. */
@NullMarked
module io.costate.algorithms.pathfollowing {
    requires io.costate.spi;
    requires static org.jspecify;
    requires commons.math3;

    provides io.costate.spi.method.Algorithm with
            io.costate.algorithms.pathfollowing.PathFollowing;
}
