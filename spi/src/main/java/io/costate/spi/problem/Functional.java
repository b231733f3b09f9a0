package io.costate.spi.problem;

import io.costate.spi.expr.Expr;

/**
 * A number that depends on the trajectory: {@code initial(e)}, {@code final(e)}, or {@code integral(e)}.
 *
 * @param symbol stands for the number in the objective and in constraints that hold once
 * @param operand in terms of time, states, controls, variables and parameters; at the end, a control has its last value
 */
public record Functional(Expr symbol, Kind kind, Formula operand) {
    /** How the operand becomes a number. */
    public enum Kind {
        INITIAL,
        FINAL,
        /** The integral over the horizon; in discrete time, the sum over all stages but the last. */
        INTEGRAL
    }
}
