package io.costate.spi.method;

import io.costate.spi.Status;

/**
 * Why a search ended.
 *
 * @param message the cause; the solver adds the model's own names
 */
public record Outcome(Status status, String message) {}
