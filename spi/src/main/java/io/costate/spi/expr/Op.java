package io.costate.spi.expr;

/**
 * What a node of the expression graph computes. Later releases may add operations, so a compiler should fall back on
 * {@link #apply} for one that it does not know. Angles are in radians, and LOG is the natural logarithm.
 */
public enum Op {
    CONSTANT(0),
    SYMBOL(0),
    NEGATE(1),
    SIN(1),
    COS(1),
    TAN(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    SINH(1),
    COSH(1),
    TANH(1),
    EXP(1),
    LOG(1),
    SQRT(1),
    ABS(1),
    /** -1, 0 or 1. The derivatives of abs, min and max use it, and so take the mean slope on a kink. */
    SIGN(1),
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    POWER(2),
    ATAN2(2),
    MIN(2),
    MAX(2),
    /** A list of arguments: the earlier ones on the left, where a constant is the empty list, and the last on the right. */
    ARGUMENTS(2),
    /** A call of an {@link ExternalFunction} on a list of arguments. Neither it nor the list is a number. */
    CALL(1),
    /** One output of a call. */
    OUTPUT(1);

    private final int arity;

    Op(int arity) {
        this.arity = arity;
    }

    /** Returns the number of operands. */
    public int arity() {
        return arity;
    }

    /** Tells whether this is one of the three parts of a call, which {@link #apply} cannot compute. */
    public boolean isExternal() {
        return this == ARGUMENTS || this == CALL || this == OUTPUT;
    }

    /** Computes the operation. A unary one does not read {@code b}. */
    public double apply(double a, double b) {
        return switch (this) {
            case CONSTANT, SYMBOL -> throw new IllegalStateException(this + " is not an operation");
            case ARGUMENTS, CALL, OUTPUT -> throw new IllegalStateException(this + " is part of a call; use Tape.call");
            case NEGATE -> -a;
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case EXP -> Math.exp(a);
            case LOG -> Math.log(a);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case SIGN -> Math.signum(a);
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case POWER -> Math.pow(a, b);
            case ATAN2 -> Math.atan2(a, b);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
        };
    }
}
