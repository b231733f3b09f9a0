import org.jspecify.annotations.NullMarked;

/** Inexact SQP around two interior-point methods for quadratic programs. */
@NullMarked
module io.costate.algorithms.sqp {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.method.Algorithm with
            io.costate.algorithms.sqp.PotentialReduction,
            io.costate.algorithms.sqp.PredictorCorrector;
}
