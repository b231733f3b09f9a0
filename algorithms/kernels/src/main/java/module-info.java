import org.jspecify.annotations.NullMarked;

/** Dense products for large stages. */
@NullMarked
module io.costate.algorithms.kernels {
    requires io.costate.spi;
    requires java.management;
    requires jdk.management;
    requires static jdk.incubator.vector;
    requires static org.jspecify;

    provides io.costate.spi.linear.DenseKernels with
            io.costate.algorithms.kernels.VectorKernels,
            io.costate.algorithms.kernels.RowArrays,
            io.costate.algorithms.kernels.MultiplyAdd;
}
