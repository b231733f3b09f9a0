import org.jspecify.annotations.NullMarked;

/** Runge-Kutta discretizers. */
@NullMarked
module io.costate.algorithms.rungekutta {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.discretize.Discretizer with
            io.costate.algorithms.rungekutta.Euler,
            io.costate.algorithms.rungekutta.Heun,
            io.costate.algorithms.rungekutta.ClassicalRungeKutta;
}
