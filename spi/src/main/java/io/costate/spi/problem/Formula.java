package io.costate.spi.problem;

import io.costate.spi.expr.Expr;

/** An expression with the place where it was stated. */
public record Formula(Expr expr, Location location) {}
