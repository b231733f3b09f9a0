package io.costate.problems.draft;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Location;
import java.util.List;
import java.util.Map;

/**
 * A formula with what it depends on.
 *
 * @param uses its symbols by role, without the parameters
 * @param value its value if it is constant, and NaN otherwise
 */
record Term(Expr expr, Location location, Map<Role, List<Expr>> uses, double value) {
    Formula formula() {
        return new Formula(expr, location);
    }

    List<Expr> symbols(Role role) {
        return uses.getOrDefault(role, List.of());
    }

    /** Tells whether it uses only numbers and parameters. */
    boolean isConstant() {
        return uses.isEmpty();
    }

    boolean variesWithTime() {
        return uses.containsKey(Role.STATE) || uses.containsKey(Role.CONTROL) || uses.containsKey(Role.TIME);
    }

    /** Returns this term if it uses only parameters and the allowed roles. {@code what} names it in the error. */
    Term restrict(String what, String mend, Role... allowed) {
        uses.forEach((role, symbols) -> {
            if (!List.of(allowed).contains(role)) {
                String culprit = role.describe(symbols.get(0).toString());
                throw new InputException(location, what + " cannot depend on " + culprit + "; " + mend);
            }
        });
        return this;
    }
}
