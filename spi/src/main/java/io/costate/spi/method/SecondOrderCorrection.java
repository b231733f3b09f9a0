package io.costate.spi.method;

/** An optional ability of a {@link Step}: to bend around the curvature of the constraints. */
public interface SecondOrderCorrection {
    /**
     * Solves again, with the same factors, for a step that also removes the residual met at the last trial, and
     * evaluates it at its greatest length. It can be repeated. The step's own curve stays as it was.
     */
    Trial correct();
}
