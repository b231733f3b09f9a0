package io.costate.spi.internal;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The bounds that a model takes for granted: c >= 0 where it has log(c), sqrt(c) or 1/c. Steps know nothing of them, so
 * they can jump a pole, or jam at the edge of a domain.
 */
final class ImpliedBounds {
    private ImpliedBounds() {}

    /** Returns the problem with those that are linear in one unknown as its last constraints, if there are any. */
    static Optional<Problem> addedTo(Problem problem) {
        List<Expr> formulas = new ArrayList<>();
        problem.dynamics().forEach(rate -> formulas.add(rate.expr()));
        problem.functionals().stream()
                .filter(functional -> functional.kind() == Functional.Kind.INTEGRAL)
                .forEach(functional -> formulas.add(functional.operand().expr()));
        Set<Expr> unknowns = problem.unknowns().stream().map(Unknown::symbol).collect(Collectors.toSet());
        Rewrite parts = new Rewrite(problem);
        for (Expr operand : new Domain(Tape.of(Tape.of(formulas).substitute(problem.parameterValues()))).operands()) {
            if (Affine.of(operand)
                    .filter(affine -> unknowns.contains(affine.symbol()))
                    .isPresent()) {
                parts.constraints.add(Constraint.of(
                        Expr.ZERO,
                        new Formula(operand, problem.horizon().location()),
                        Expr.constant(Double.POSITIVE_INFINITY),
                        operand + " >= 0"));
            }
        }
        return parts.constraints.size() > problem.constraints().size() ? Optional.of(parts.build()) : Optional.empty();
    }
}
