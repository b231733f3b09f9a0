package io.costate.verification.measure;

import io.costate.verification.Residual;

/** The largest error of one kind, and its place. */
record Breach(String name, double value, String place) implements Residual {}
