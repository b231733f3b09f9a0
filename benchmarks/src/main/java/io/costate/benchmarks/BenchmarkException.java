package io.costate.benchmarks;

/** A measurement that could not be made. The message says why. */
final class BenchmarkException extends RuntimeException {
    private static final long serialVersionUID = 1;

    BenchmarkException(String message) {
        super(message);
    }

    BenchmarkException(String message, Throwable cause) {
        super(message + ": " + cause.getMessage(), cause);
    }
}
