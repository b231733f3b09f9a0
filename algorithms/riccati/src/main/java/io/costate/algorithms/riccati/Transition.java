package io.costate.algorithms.riccati;

import io.costate.spi.plugin.Tools;
import io.costate.spi.program.StageShape;

/** The matrix G of a stage's dynamics x+ = G w, and its products. Call {@link #select} first. */
interface Transition {
    /** The dense kernels do all the zeros' work too, but several times faster. */
    double LEAST_DENSITY = 0.25;

    static Transition of(StageBlocks blocks, double[] values, Tools tools) {
        StageShape shape = blocks.shape();
        return blocks.isLarge() && blocks.transitionEntries() >= LEAST_DENSITY * shape.transitions() * shape.variables()
                ? new DenseTransition(blocks, values, tools.kernels())
                : new SparseTransition(blocks, values);
    }

    /** Takes the stage whose varying Jacobian values begin here. */
    void select(int firstValue);

    /**
     * Sets the lower triangle of m to G'VG, where V is the states' block of v. The carried unknowns' rows of v, times G, go
     * to the rows of m from {@code firstCarried}.
     */
    void congruence(double[][] v, int carried, double[][] m, int firstCarried);

    /** Adds G'q to out, which is padded. */
    void addTransposed(double[] q, double[] out);

    /** Adds G w to out, which is padded. */
    void addProduct(double[] w, double[] out);
}
