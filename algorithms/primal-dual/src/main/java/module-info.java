import org.jspecify.annotations.NullMarked;

/** The primal-dual interior-point algorithm. */
@NullMarked
module io.costate.algorithms.primaldual {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.method.Algorithm with
            io.costate.algorithms.primaldual.PrimalDual;
}
