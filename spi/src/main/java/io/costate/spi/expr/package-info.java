/**
 * The expression graph. Models, discretizers and linear solvers write formulas into it; a {@link
 * io.costate.spi.expr.FunctionCompiler} turns them into code.
 */
package io.costate.spi.expr;
