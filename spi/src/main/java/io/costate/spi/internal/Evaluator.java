package io.costate.spi.internal;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Evaluates a few formulas at many points, where compiling would cost more than it saves. */
public final class Evaluator {
    private final Tape tape;
    private final double[] values;
    private final int[] inputSteps;
    private final double[] parameters;
    private final Runnable run;

    /** The outputs may use the inputs, and the open parameters, whose values are read at each evaluation. */
    public Evaluator(List<Expr> inputs, List<Expr> outputs, OpenParameters open) {
        List<Expr> all =
                Stream.of(outputs, inputs, open.symbols()).flatMap(List::stream).toList();
        tape = Tape.of(all);
        values = new double[tape.size()];
        inputSteps =
                IntStream.range(outputs.size(), all.size()).map(tape::output).toArray();
        parameters = open.values();
        run = tape.evaluator(values);
    }

    public void set(int input, double value) {
        values[inputSteps[input]] = value;
    }

    public void evaluate() {
        for (int i = 0; i < parameters.length; i++) {
            set(inputSteps.length - parameters.length + i, parameters[i]);
        }
        run.run();
    }

    public double output(int index) {
        return values[tape.output(index)];
    }
}
