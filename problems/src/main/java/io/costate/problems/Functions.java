package io.costate.problems;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import java.util.function.IntFunction;

/**
 * The functions of model files, for static import. Angles are in radians, and {@code log} is the natural one. Arithmetic is
 * on {@link Expr} itself.
 */
public final class Functions {
    private Functions() {}

    public static Expr sin(Expr x) {
        return Expr.of(Op.SIN, x);
    }

    public static Expr cos(Expr x) {
        return Expr.of(Op.COS, x);
    }

    public static Expr tan(Expr x) {
        return Expr.of(Op.TAN, x);
    }

    public static Expr asin(Expr x) {
        return Expr.of(Op.ASIN, x);
    }

    public static Expr acos(Expr x) {
        return Expr.of(Op.ACOS, x);
    }

    public static Expr atan(Expr x) {
        return Expr.of(Op.ATAN, x);
    }

    public static Expr sinh(Expr x) {
        return Expr.of(Op.SINH, x);
    }

    public static Expr cosh(Expr x) {
        return Expr.of(Op.COSH, x);
    }

    public static Expr tanh(Expr x) {
        return Expr.of(Op.TANH, x);
    }

    public static Expr exp(Expr x) {
        return Expr.of(Op.EXP, x);
    }

    public static Expr log(Expr x) {
        return Expr.of(Op.LOG, x);
    }

    public static Expr sqrt(Expr x) {
        return Expr.of(Op.SQRT, x);
    }

    public static Expr abs(Expr x) {
        return Expr.of(Op.ABS, x);
    }

    public static Expr atan2(Expr y, Expr x) {
        return Expr.of(Op.ATAN2, y, x);
    }

    public static Expr min(Expr a, Expr b) {
        return Expr.of(Op.MIN, a, b);
    }

    public static Expr max(Expr a, Expr b) {
        return Expr.of(Op.MAX, a, b);
    }

    /** Adds the terms for {@code first..last}, both included. An empty range gives zero. */
    public static Expr sum(int first, int last, IntFunction<Expr> term) {
        Expr sum = Expr.ZERO;
        for (long index = first; index <= last; index++) {
            sum = sum.plus(term.apply((int) index));
        }
        return sum;
    }
}
