package io.costate.verification;

/** The worst breach of one kind of optimality condition. Immutable, and implemented by Costate alone. */
public interface Residual {
    /** Returns {@code stationarity}, {@code feasibility} or {@code complementarity}. */
    String name();

    /** Returns the scaled residual, which is never negative. It is not finite if something that it rests on is not. */
    double value();

    /** Returns the place in the model's own names, such as {@code control u at t = 0.35}; empty if the value is zero. */
    String place();
}
