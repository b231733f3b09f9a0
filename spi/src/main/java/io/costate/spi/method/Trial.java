package io.costate.spi.method;

/** A point that could become the next iterate. */
public interface Trial extends Merit {
    /** Makes it the iterate. */
    void accept();
}
