package io.costate.spi.internal;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evaluates a few formulas at many points, where compiling would cost more than it saves. */
final class Evaluator {
    private final Tape tape;
    private final double[] values;
    private final int[] inputSteps;

    Evaluator(List<Expr> inputs, List<Expr> outputs) {
        List<Expr> all = Stream.concat(outputs.stream(), inputs.stream()).toList();
        tape = Tape.of(all);
        values = new double[tape.size()];
        inputSteps =
                IntStream.range(outputs.size(), all.size()).map(tape::output).toArray();
    }

    void set(int input, double value) {
        values[inputSteps[input]] = value;
    }

    void evaluate() {
        tape.evaluate(values);
    }

    double output(int index) {
        return values[tape.output(index)];
    }
}
