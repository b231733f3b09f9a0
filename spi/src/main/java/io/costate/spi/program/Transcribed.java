package io.costate.spi.program;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;

/** An optional ability of a {@link Program}: it was made from a problem, in whose terms a method may also work. */
public interface Transcribed {
    Discretization discretization();

    /** Writes the point that stands for a trajectory of the same problem, which may be on another mesh. */
    void encode(Trajectory trajectory, Point point);
}
