package io.costate.spi.expr;

import io.costate.spi.plugin.Plugin;

/** Turns formulas into something that runs. */
public interface FunctionCompiler extends Plugin {
    /**
     * Compiles a loop body. Results may differ from {@link Op#apply} by rounding.
     *
     * @throws IllegalArgumentException if a store uses a symbol that is not a load of this body
     */
    Kernel compile(KernelSpec spec);
}
