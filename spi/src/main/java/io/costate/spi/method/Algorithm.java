package io.costate.spi.method;

import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.program.Program;

/**
 * A way to make local models and steps. The loop belongs to a {@link Globalization}, and the decision to stop to the
 * {@link Monitor}.
 */
public interface Algorithm extends Plugin {
    /** Sets aside all that the iterations on this program need. */
    Method prepare(Program program, Context context);
}
