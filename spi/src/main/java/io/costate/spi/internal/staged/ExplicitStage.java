package io.costate.spi.internal.staged;

import io.costate.spi.expr.Kernel;
import io.costate.spi.internal.DenseBlock;
import io.costate.spi.program.StageShape;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The compiled {@link StageFormulas}. A dense linear part of the transitions is a matrix, and not code. */
final class ExplicitStage implements StageCode {
    private final StageShape shape;
    private final Kernel formulas;
    private final @Nullable DenseBlock linearPart;
    private final Kernel values;
    private final Kernel derivatives;
    private final Optional<Kernel> constants;
    private final int operations;

    ExplicitStage(
            StageShape shape,
            Kernel formulas,
            @Nullable DenseBlock linearPart,
            Kernel derivatives,
            @Nullable Kernel constants,
            int operations) {
        this.shape = shape;
        this.formulas = formulas;
        this.linearPart = linearPart;
        this.derivatives = derivatives;
        this.constants = Optional.ofNullable(constants);
        this.operations = operations;
        values = linearPart == null
                ? formulas
                : (buffers, starts, passes) -> {
                    formulas.run(buffers, starts, passes);
                    for (int k = 0; k < passes; k++) {
                        linearPart.multiplyAdd(
                                buffers[X],
                                starts[X] + k * shape.variables(),
                                buffers[ROWS],
                                starts[ROWS] + k * shape.rows());
                    }
                };
    }

    @Override
    public StageShape shape() {
        return shape;
    }

    @Override
    public Kernel values() {
        return values;
    }

    @Override
    public Kernel derivatives() {
        return derivatives;
    }

    @Override
    public Optional<Kernel> constants() {
        return constants;
    }

    @Override
    public int operations() {
        return operations;
    }

    @Override
    public Optional<ExplicitStage> copy() {
        Optional<Kernel> otherFormulas = formulas.copy();
        Optional<Kernel> otherDerivatives = derivatives.copy();
        Optional<Kernel> otherConstants = constants.flatMap(Kernel::copy);
        if (otherFormulas.isEmpty() || otherDerivatives.isEmpty() || otherConstants.isEmpty() != constants.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new ExplicitStage(
                shape,
                otherFormulas.get(),
                linearPart == null ? null : linearPart.copy(),
                otherDerivatives.get(),
                otherConstants.orElse(null),
                operations));
    }
}
