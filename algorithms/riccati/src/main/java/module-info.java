import org.jspecify.annotations.NullMarked;

/** The O(N) linear solver for staged programs. */
@NullMarked
module io.costate.algorithms.riccati {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.linear.LinearSolver with
            io.costate.algorithms.riccati.Riccati;
}
