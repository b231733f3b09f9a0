package io.costate.spi.program;

import io.costate.spi.plugin.Trait;

/**
 * An optional ability of a {@link Program} with a stage layout, for {@link Trait#STAGES}: to work on one stage. The
 * arrays are those of the whole program.
 */
public interface Stagewise {
    /** Writes the next stage's states into x, so that the transitions hold, and the stage's rows. Returns its cost. */
    double advance(int stage, double[] x, double[] c);

    /** Does what {@link Program#differentiate} does, for one stage. */
    void differentiate(int stage, double[] x, double objectiveWeight, double[] y, Derivatives out);
}
