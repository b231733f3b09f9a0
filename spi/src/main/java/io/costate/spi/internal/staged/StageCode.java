package io.costate.spi.internal.staged;

import io.costate.spi.expr.Kernel;
import io.costate.spi.plugin.Tools;
import io.costate.spi.program.StageShape;
import java.util.Optional;

/** One kind of stage, ready to run: its values and its exact sparse derivatives as kernels over these buffers. */
interface StageCode {
    int X = 0;
    int CLOCK = 1;
    int PARAMETERS = 2;

    /** The objective's running sum, or its weight in the Lagrangian. */
    int SCALAR = 3;

    /** The rows' values, or their multipliers. */
    int ROWS = 4;

    int GRADIENT = 5;
    int JACOBIAN = 6;
    int HESSIAN = 7;
    int BUFFERS = 8;

    static StageCode of(Stage stage, Given given, Tools tools) {
        return stage.equations().unknowns().isEmpty()
                ? new StageFormulas(stage, given).compile(tools)
                : new ImplicitStage(stage, new OpenStage(stage, given, tools));
    }

    StageShape shape();

    Kernel values();

    /** Writes the derivatives, but for any that {@link #constants} writes. */
    Kernel derivatives();

    /** Writes second derivatives and slopes of rows that depend on neither the variables nor the multipliers. */
    default Optional<Kernel> constants() {
        return Optional.empty();
    }

    /** Estimates the arithmetic of one stage's derivatives. */
    int operations();

    /** Returns the same code for another thread, if its kernels allow. */
    Optional<? extends StageCode> copy();
}
