package io.costate.spi.internal.staged;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.KernelSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The symbols of a stage's formulas that are no unknowns.
 *
 * @param clock those that say where on the mesh the stage is
 * @param parameters the open ones
 */
record Given(List<Expr> clock, List<Expr> parameters) {
    /** Binds these symbols, and a stage's variables, to the buffers of {@link StageCode}. */
    Map<Expr, Expr> loads(KernelSpec spec, List<Expr> variables) {
        Map<Expr, Expr> loads = new HashMap<>();
        bind(clock, spec, StageCode.CLOCK, loads);
        bind(parameters, spec, StageCode.PARAMETERS, loads);
        bind(variables, spec, StageCode.X, loads);
        return loads;
    }

    private static void bind(List<Expr> symbols, KernelSpec spec, int buffer, Map<Expr, Expr> loads) {
        for (int i = 0; i < symbols.size(); i++) {
            loads.put(symbols.get(i), spec.load(buffer, i));
        }
    }
}
