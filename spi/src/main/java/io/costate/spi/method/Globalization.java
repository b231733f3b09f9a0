package io.costate.spi.method;

import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.program.Program;

/** A way to reach a solution from afar, by choosing among an algorithm's steps. */
public interface Globalization extends Plugin {
    /** Sets aside all that the loop needs. {@link Context#method} gives the algorithm. */
    Search prepare(Program program, Context context);
}
