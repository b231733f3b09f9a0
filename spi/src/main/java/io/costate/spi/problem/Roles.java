package io.costate.spi.problem;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What each symbol of a problem stands for, and where it may appear. */
final class Roles {
    private enum Role {
        PARAMETER,
        VARIABLE,
        TIME,
        STATE,
        CONTROL,
        FUNCTIONAL
    }

    private final Map<Expr, Role> roles = new HashMap<>();

    Roles(
            Horizon horizon,
            List<Parameter> parameters,
            List<Unknown> states,
            List<Unknown> controls,
            List<Unknown> variables,
            List<Functional> functionals) {
        roles.put(horizon.time(), Role.TIME);
        parameters.forEach(p -> roles.put(p.symbol(), Role.PARAMETER));
        states.forEach(x -> roles.put(x.symbol(), Role.STATE));
        controls.forEach(u -> roles.put(u.symbol(), Role.CONTROL));
        variables.forEach(v -> roles.put(v.symbol(), Role.VARIABLE));
        functionals.forEach(f -> roles.put(f.symbol(), Role.FUNCTIONAL));
    }

    Constraint.Scope scope(Constraint constraint) {
        Set<Role> used = constraint.body().symbols().stream().map(roles::get).collect(Collectors.toSet());
        if (used.contains(Role.CONTROL)) {
            return Constraint.Scope.INTERVALS;
        }
        boolean isPath = used.contains(Role.STATE)
                || used.contains(Role.TIME)
                || constraint.window().isPresent();
        return isPath ? Constraint.Scope.NODES : Constraint.Scope.ONCE;
    }

    void check(Problem problem) {
        Set<Role> constant = EnumSet.of(Role.PARAMETER);
        Set<Role> timeless = EnumSet.range(Role.PARAMETER, Role.VARIABLE);
        Set<Role> timed = EnumSet.range(Role.PARAMETER, Role.TIME);
        Set<Role> pointwise = EnumSet.range(Role.PARAMETER, Role.CONTROL);
        Set<Role> once = EnumSet.of(Role.PARAMETER, Role.VARIABLE, Role.FUNCTIONAL);
        Horizon horizon = problem.horizon();
        allow(
                horizon.discrete() ? constant : timeless,
                "the horizon",
                horizon.location(),
                horizon.start(),
                horizon.end());
        problem.parameters().forEach(p -> allow(constant, "a parameter", p.definition()));
        problem.dynamics().forEach(f -> allow(pointwise, "the dynamics", f));
        problem.functionals().forEach(f -> allow(pointwise, f.symbol().name(), f.operand()));
        allow(once, "the objective", problem.objective());
        problem.variables().forEach(v -> allow(timeless, "a variable's guess", v.guess()));
        problem.states().forEach(x -> allow(timed, "a guess", x.guess()));
        problem.controls().forEach(u -> allow(timed, "a guess", u.guess()));
        for (Constraint c : problem.constraints()) {
            allow(constant, "a constraint's limit", c.location(), c.lower(), c.upper());
            allow(scope(c) == Constraint.Scope.ONCE ? once : pointwise, "this constraint", c.location(), c.body());
            c.window().ifPresent(w -> allow(timeless, "a window", c.location(), w.from(), w.to()));
        }
    }

    private void allow(Set<Role> allowed, String place, @Nullable Formula formula) {
        if (formula != null) {
            allow(allowed, place, formula.location(), formula.expr());
        }
    }

    private void allow(Set<Role> allowed, String place, Location location, Expr... formulas) {
        for (Expr symbol : Tape.of(List.of(formulas)).symbols()) {
            Role role = roles.get(symbol);
            if (role == null) {
                throw new InputException(location, "'" + symbol + "' is not declared in this problem");
            }
            if (!allowed.contains(role)) {
                String kind = role.name().toLowerCase(Locale.ROOT);
                throw new InputException(location, place + " cannot depend on the " + kind + " '" + symbol + "'");
            }
        }
    }
}
