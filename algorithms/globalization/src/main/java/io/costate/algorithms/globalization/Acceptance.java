package io.costate.algorithms.globalization;

import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Step;

/** A rule that tries lengths along a step until it accepts one. */
interface Acceptance {
    void reset(LocalModel first);

    /** Drops what it holds against earlier iterates. */
    void clear();

    /** Accepts a point along the step, if there is one before the lengths become too short to help. */
    boolean advance(LocalModel model, Step step);

    /** Returns the length last tried. */
    double length();

    int trials();
}
