package io.costate.spi.method;

import io.costate.spi.program.Point;

/**
 * A globalization at work on one program. It serves one thread, and after its first run should allocate nothing.
 */
public interface Search {
    /** Iterates from {@code point}, and leaves the last iterate in it. Runs do not affect each other. */
    Outcome run(Point point, Monitor monitor);
}
