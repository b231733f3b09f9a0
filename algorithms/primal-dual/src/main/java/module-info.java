import org.jspecify.annotations.NullMarked;

/** The primal-dual, reduced primal-dual and affine-scaling interior-point algorithms. */
@NullMarked
module io.costate.algorithms.primaldual {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.method.Algorithm with
            io.costate.algorithms.primaldual.PrimalDual,
            io.costate.algorithms.primaldual.ReducedPrimalDual,
            io.costate.algorithms.primaldual.AffineScaling;
}
