package io.costate.spi.expr;

/** The local identities that keep derivatives and generated recursions small. Signs move outward, constants left. */
final class Simplifier {
    private Simplifier() {}

    static Expr unary(Op op, Expr a) {
        if (a.isConstant()) {
            return Expr.constant(op.apply(a.value(), 0));
        }
        return op == Op.NEGATE && a.op() == Op.NEGATE ? a.left() : Expr.node(op, a, null);
    }

    static Expr binary(Op op, Expr a, Expr b) {
        if (a.isConstant() && b.isConstant()) {
            return Expr.constant(op.apply(a.value(), b.value()));
        }
        return switch (op) {
            case ADD -> sum(a, b);
            case SUBTRACT -> difference(a, b);
            case MULTIPLY -> b.isConstant() ? product(b, a) : product(a, b);
            case DIVIDE -> quotient(a, b);
            case POWER -> power(a, b);
            default -> Expr.node(op, a, b);
        };
    }

    private static Expr sum(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (b.op() == Op.NEGATE) {
            return a.minus(b.left());
        }
        return a.op() == Op.NEGATE ? b.minus(a.left()) : Expr.node(Op.ADD, a, b);
    }

    private static Expr difference(Expr a, Expr b) {
        if (a.is(0) || b.is(0)) {
            return b.is(0) ? a : b.negate();
        }
        if (b.op() == Op.NEGATE) {
            return a.plus(b.left());
        }
        return a.op() == Op.NEGATE ? a.left().plus(b).negate() : Expr.node(Op.SUBTRACT, a, b);
    }

    private static Expr product(Expr a, Expr b) {
        if (a.is(0)) {
            return Expr.ZERO;
        }
        if (a.is(1) || a.is(-1)) {
            return a.is(1) ? b : b.negate();
        }
        if (a.op() == Op.NEGATE) {
            return a.left().times(b).negate();
        }
        if (b.op() == Op.NEGATE) {
            return a.isConstant()
                    ? a.negate().times(b.left())
                    : a.times(b.left()).negate();
        }
        if (a.isConstant() && b.op() == Op.MULTIPLY && b.left().isConstant()) {
            return a.times(b.left()).times(b.right());
        }
        return Expr.node(Op.MULTIPLY, a, b);
    }

    private static Expr quotient(Expr a, Expr b) {
        if (a.is(0)) {
            return Expr.ZERO;
        }
        boolean hasExactReciprocal = Math.abs(b.value()) == Math.scalb(1.0, Math.getExponent(b.value()));
        return hasExactReciprocal ? a.times(1 / b.value()) : Expr.node(Op.DIVIDE, a, b);
    }

    private static Expr power(Expr a, Expr b) {
        if (b.is(0) || b.is(1)) {
            return b.is(0) ? Expr.ONE : a;
        }
        return Expr.node(Op.POWER, a, b);
    }
}
