package io.costate.verification.measure;

import io.costate.spi.expr.Op;

/** The numeric derivatives of each operation f(a, b). On a kink they give the mean of the two slopes. */
final class Partials {
    /** By the convention of {@link io.costate.spi.expr.Calculus}, a root's slope at zero is huge, and not infinite. */
    private static final double OFF_ZERO = 1e-30;

    private Partials() {}

    /** Returns df/da. */
    static double first(Op op, double a, double b) {
        return switch (op) {
            case CONSTANT, SYMBOL, SIGN -> 0;
            case ARGUMENTS, CALL, OUTPUT -> throw new IllegalArgumentException(op + " has no slope of its own");
            case ADD, SUBTRACT -> 1;
            case NEGATE -> -1;
            case MULTIPLY -> b;
            case DIVIDE -> 1 / b;
            case POWER -> b == 2 ? 2 * a : b * Math.pow((a == 0 && b > 0 && b < 1) ? OFF_ZERO : a, b - 1);
            case SQRT -> 0.5 / Math.max(Math.sqrt(a), OFF_ZERO);
            case EXP -> Math.exp(a);
            case LOG -> 1 / a;
            case SIN -> Math.cos(a);
            case COS -> -Math.sin(a);
            case TAN -> 1 / square(Math.cos(a));
            case ASIN -> 1 / Math.sqrt((1 - a) * (1 + a));
            case ACOS -> -1 / Math.sqrt((1 - a) * (1 + a));
            case ATAN -> 1 / (1 + a * a);
            case ATAN2 -> b / (a * a + b * b);
            case SINH -> Math.cosh(a);
            case COSH -> Math.sinh(a);
            case TANH -> 1 / square(Math.cosh(a));
            case ABS -> Math.signum(a);
            case MIN -> heaviside(b - a);
            case MAX -> heaviside(a - b);
        };
    }

    /** Returns df/db. */
    static double second(Op op, double a, double b) {
        return switch (op) {
            case ADD -> 1;
            case SUBTRACT -> -1;
            case MULTIPLY -> a;
            case DIVIDE -> -a / b / b;
            case POWER -> a == 0 && b > 0 ? 0 : Math.pow(a, b) * Math.log(a);
            case ATAN2 -> -a / (a * a + b * b);
            case MIN -> heaviside(a - b);
            case MAX -> heaviside(b - a);
            default -> throw new IllegalArgumentException(op + " has no second operand");
        };
    }

    private static double square(double a) {
        return a * a;
    }

    private static double heaviside(double a) {
        return (1 + Math.signum(a)) / 2;
    }
}
