package io.costate.spi.method;

/**
 * A point that could become the next iterate. A view that lasts until the next trial or model.
 */
public interface Trial extends Merit {
    /** Makes it the iterate. */
    void accept();
}
