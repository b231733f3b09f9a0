package io.costate.algorithms.riccati;

import io.costate.spi.linear.Verdict;

/** The recursion over one segment of stages. */
interface Sweep {
    /** Turns the cost to go after the segment into the one before it. */
    Verdict factor(CostToGo costToGo);

    /** Does the same for the linear term v of the cost to go, in place. */
    void backward(double[] rx, double[] ry, double[] v);

    /**
     * From the segment's first states in dx and the values of the unknowns carried out of it, finds its controls, its
     * multipliers and the states after it, and replaces those values by the ones of the unknowns carried into it.
     */
    void forward(double[] ry, double[] dx, double[] dy, double[] carried);

    /** Finds how the controls of stage k answer a change in its states, with the carried unknowns at rest. */
    void feedback(int k, double[] change);
}
