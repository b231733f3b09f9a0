package io.costate.spi.method;

import io.costate.spi.program.Point;

/** An algorithm at work on one program. It holds the iterate. The objects that it returns are views, and are reused. */
public interface Method {
    /**
     * Starts afresh near a point, which it does not keep. The multipliers are all zero if nothing is known of them. The
     * next model shows whether the program could be evaluated.
     */
    void start(Point start);

    /**
     * Goes on from an {@code x} within the bounds, which may be its own. It estimates the multipliers afresh, and keeps
     * what else it has learned, such as a barrier parameter.
     */
    void moveTo(double[] x);

    /** Differentiates at the iterate. Earlier models, steps and trials lose their meaning. */
    LocalModel model();
}
