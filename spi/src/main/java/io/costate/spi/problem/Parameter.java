package io.costate.spi.problem;

import io.costate.spi.expr.Expr;

/** A named constant, defined in terms of earlier parameters. */
public record Parameter(Expr symbol, Formula definition) {}
