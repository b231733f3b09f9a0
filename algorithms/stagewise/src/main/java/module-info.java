import org.jspecify.annotations.NullMarked;

/** Algorithms that roll the dynamics out and step in the controls. */
@NullMarked
module io.costate.algorithms.stagewise {
    requires io.costate.spi;
    requires static org.jspecify;

    provides io.costate.spi.method.Algorithm with
            io.costate.algorithms.stagewise.StagewiseNewton,
            io.costate.algorithms.stagewise.Ddp,
            io.costate.algorithms.stagewise.GaussNewton,
            io.costate.algorithms.stagewise.ProjectedNewton;
}
