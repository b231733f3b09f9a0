package io.costate.algorithms.compiler;

import io.costate.spi.expr.ExternalFunction;
import org.jspecify.annotations.Nullable;

/** One call of a kernel, with arrays of its own. Generated code fills {@code in}, runs it, and reads {@code out}. */
final class Callee {
    final double[] in;
    final double[] out;

    /** Null for {@link SineAndCosine}, which is called directly. */
    private final @Nullable ExternalFunction function;

    Callee(ExternalFunction function) {
        this.function = function instanceof SineAndCosine ? null : function;
        in = new double[function.inputs()];
        out = new double[function.outputs()];
    }

    void run() {
        if (function == null) {
            SineAndCosine.of(in[0], out);
        } else {
            function.evaluate(in, out);
        }
    }
}
