import org.jspecify.annotations.NullMarked;

/** Runge-Kutta discretizers. */
@NullMarked
module io.costate.algorithms.rungekutta {
    requires commons.math3;
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.discretize.Discretizer with
            io.costate.algorithms.rungekutta.Euler,
            io.costate.algorithms.rungekutta.Heun,
            io.costate.algorithms.rungekutta.ClassicalRungeKutta,
            io.costate.algorithms.rungekutta.ImplicitMidpoint,
            io.costate.algorithms.rungekutta.Trapezoid,
            io.costate.algorithms.rungekutta.Radau;
}
