package io.costate.algorithms.pathfollowing;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A formula that is quadratic in some symbols v, and may depend on time, as (v, 1)' M(t) (v, 1) / 2. */
final class QuadraticForm {
    private final int size;
    private final List<Calculus.Partial> entries = new ArrayList<>();
    private final Tape tape;
    private final double[] values;

    /** The formula has no symbols but v and the time. */
    QuadraticForm(Expr formula, List<Expr> symbols) {
        size = symbols.size();
        List<Expr> gradient = Calculus.gradient(formula, symbols);
        entries.addAll(Calculus.jacobian(gradient, symbols));
        for (int i = 0; i < size; i++) {
            entries.add(new Calculus.Partial(size, i, gradient.get(i)));
        }
        entries.add(new Calculus.Partial(size, size, formula.times(2)));
        tape = Tape.of(
                Tape.of(entries.stream().map(Calculus.Partial::value).toList()).substitute(zeros(symbols)));
        values = new double[tape.size()];
    }

    /** Returns the substitution that sets these symbols to zero. */
    static Map<Expr, Expr> zeros(List<Expr> symbols) {
        Map<Expr, Expr> zeros = new HashMap<>();
        symbols.forEach(symbol -> zeros.put(symbol, Expr.ZERO));
        return zeros;
    }

    /** Tells whether the second derivatives vanish at all times. */
    boolean isAffine() {
        return IntStream.range(0, entries.size())
                .allMatch(e -> entries.get(e).row() == size
                        || tape.node(tape.output(e)).is(0));
    }

    boolean dependsOnTime() {
        return !tape.symbols().isEmpty();
    }

    /** Returns M. Its last row and column have the linear terms, and twice the constant. */
    RealMatrix at(double time) {
        Arrays.fill(values, time);
        tape.evaluate(values);
        RealMatrix matrix = MatrixUtils.createRealMatrix(size + 1, size + 1);
        for (int e = 0; e < entries.size(); e++) {
            Calculus.Partial entry = entries.get(e);
            matrix.setEntry(entry.row(), entry.column(), values[tape.output(e)]);
            matrix.setEntry(entry.column(), entry.row(), values[tape.output(e)]);
        }
        return matrix;
    }
}
