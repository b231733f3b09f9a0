package io.costate.spi.method;

/** An algorithm at work on one program. It holds the iterate. The objects that it returns are views, and are reused. */
public interface Method {
    /** Starts afresh near {@code x}, which it does not keep and which may be its own iterate. The next model shows whether it could be evaluated. */
    void start(double[] x);

    /** Goes on from another {@code x} inside the bounds, keeping what it has learned, such as a barrier parameter. */
    default void moveTo(double[] x) {
        start(x);
    }

    /** Differentiates at the iterate. Earlier models, steps and trials lose their meaning. */
    LocalModel model();
}
