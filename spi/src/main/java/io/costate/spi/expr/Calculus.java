package io.costate.spi.expr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Exact derivatives of formulas, as formulas. The Jacobian of a gradient is a Hessian. */
public final class Calculus {
    private Calculus() {}

    /** The derivative of output {@code row} with respect to input {@code column}. */
    public record Partial(int row, int column, Expr value) {}

    /** Returns the derivative with respect to each input symbol, by reverse accumulation. */
    public static List<Expr> gradient(Expr function, List<Expr> inputs) {
        Tape tape = Tape.of(List.of(function));
        Expr[] adjoints = new Expr[tape.size()];
        Arrays.fill(adjoints, Expr.ZERO);
        adjoints[tape.output(0)] = Expr.ONE;
        Map<Expr, Expr> bySymbol = new HashMap<>();
        for (int i = tape.size() - 1; i >= 0; i--) {
            Expr node = tape.node(i);
            int left = tape.left(i);
            int right = tape.right(i);
            if (left < 0) {
                bySymbol.put(node, adjoints[i]);
            } else if (!tape.node(left).isConstant()) {
                adjoints[left] = adjoints[left].plus(adjoints[i].times(Slopes.left(node)));
            }
            if (right >= 0 && !tape.node(right).isConstant()) {
                adjoints[right] = adjoints[right].plus(adjoints[i].times(Slopes.right(node)));
            }
        }
        return inputs.stream().map(x -> bySymbol.getOrDefault(x, Expr.ZERO)).toList();
    }

    /** Returns the derivatives that are not identically zero, row by row, by sparse forward accumulation. */
    public static List<Partial> jacobian(List<Expr> outputs, List<Expr> inputs) {
        Map<Expr, Tangent> seeds = new HashMap<>();
        for (int j = 0; j < inputs.size(); j++) {
            seeds.put(inputs.get(j), Tangent.unit(j));
        }
        Tape tape = Tape.of(outputs);
        Tangent none = Tangent.zero();
        Tangent[] tangents = new Tangent[tape.size()];
        for (int i = 0; i < tape.size(); i++) {
            Expr node = tape.node(i);
            if (tape.left(i) < 0) {
                tangents[i] = seeds.getOrDefault(node, none);
            } else {
                Tangent a = tangents[tape.left(i)];
                Tangent b = tape.right(i) < 0 ? none : tangents[tape.right(i)];
                tangents[i] = Tangent.combine(
                        a.size() == 0 ? Expr.ZERO : Slopes.left(node),
                        a,
                        b.size() == 0 ? Expr.ZERO : Slopes.right(node),
                        b);
            }
        }
        List<Partial> partials = new ArrayList<>();
        for (int row = 0; row < outputs.size(); row++) {
            Tangent tangent = tangents[tape.output(row)];
            for (int e = 0; e < tangent.size(); e++) {
                partials.add(new Partial(row, tangent.column(e), tangent.value(e)));
            }
        }
        return partials;
    }
}
