package io.costate.verification;

/**
 * The worst breach of one kind of optimality condition.
 *
 * @param name {@code stationarity}, {@code feasibility} or {@code complementarity}
 * @param value the scaled residual; not finite if something that it rests on is not
 * @param place in the model's own names, such as {@code control u at t = 0.35}; empty if the value is zero
 */
public record Residual(String name, double value, String place) {}
