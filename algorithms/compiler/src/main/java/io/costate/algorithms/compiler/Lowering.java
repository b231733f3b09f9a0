package io.costate.algorithms.compiler;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Puts cheaper operations in place of slow ones: products and square roots for powers with small whole and half-whole
 * exponents, and one call for the sine and the cosine of an angle.
 */
final class Lowering {
    /** The rounding error of a product grows with the exponent: up to here it is a few units in the last place. */
    private static final int MAX_EXPONENT = 16;

    private Lowering() {}

    /** Records formulas as lowered, so that x^2, x^3 and x*x share one square. */
    static Tape lowered(List<Expr> outputs) {
        Tape tape = Tape.of(outputs);
        Expr[] images = new Expr[tape.size()];
        boolean changed = false;
        BitSet paired = anglesOf(Op.SIN, tape);
        paired.and(anglesOf(Op.COS, tape));
        ExternalFunction both = new SineAndCosine();
        for (int step = 0; step < images.length; step++) {
            Expr node = tape.node(step);
            int left = tape.left(step);
            int right = tape.right(step);
            if (node.op() == Op.POWER && isSmall(node.right().value())) {
                images[step] = power(images[left], node.right().value());
                changed = true;
            } else if ((node.op() == Op.SIN || node.op() == Op.COS) && paired.get(left)) {
                images[step] = Expr.call(both, List.of(images[left])).get(node.op() == Op.SIN ? 0 : 1);
                changed = true;
            } else if (!changed || left < 0) {
                images[step] = node;
            } else {
                images[step] = node.withOperands(images[left], right < 0 ? Expr.ZERO : images[right]);
            }
        }
        if (!changed) {
            return tape;
        }
        List<Expr> lowered = new ArrayList<>();
        for (int i = 0; i < outputs.size(); i++) {
            lowered.add(images[tape.output(i)]);
        }
        return Tape.of(lowered);
    }

    private static BitSet anglesOf(Op op, Tape tape) {
        BitSet angles = new BitSet();
        for (int step = 0; step < tape.size(); step++) {
            if (tape.node(step).op() == op) {
                angles.set(tape.left(step));
            }
        }
        return angles;
    }

    private static boolean isSmall(double exponent) {
        return Math.abs(exponent) <= MAX_EXPONENT && 2 * exponent == Math.rint(2 * exponent);
    }

    private static Expr power(Expr base, double exponent) {
        if (exponent < 0) {
            return Expr.ONE.over(power(base, -exponent));
        }
        int whole = (int) exponent;
        Expr product = whole == exponent ? Expr.ONE : Expr.of(Op.SQRT, base);
        for (Expr square = base; whole > 0; whole /= 2, square = square.times(square)) {
            if (whole % 2 == 1) {
                product = product.times(square);
            }
        }
        return product;
    }
}
