package io.costate.problems.draft;

import static io.costate.problems.draft.Requirement.atLeast;
import static io.costate.problems.draft.Requirement.atMost;

import io.costate.problems.draft.Constraints.Soft;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint.Window;
import io.costate.spi.problem.Functional.Kind;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * States soft constraints as hard ones: {@code lower - s <= body <= upper + s} with a slack {@code s >= 0}, at the cost
 * {@code weight*s + quadratic*s^2}. Along a path the slack is a control, and its cost is integrated.
 */
final class Slacks {
    private final Timeline timeline;
    private final Unknowns unknowns;
    private final Functionals functionals;
    private final Constraints constraints;
    private final Map<String, Integer> usesOfNames = new HashMap<>();
    private final List<Expr> declared = new ArrayList<>();
    private Expr penalty = Expr.ZERO;

    Slacks(Timeline timeline, Unknowns unknowns, Functionals functionals, Constraints constraints) {
        this.timeline = timeline;
        this.unknowns = unknowns;
        this.functionals = functionals;
        this.constraints = constraints;
    }

    /** States the soft constraints that still wait, and returns the cost of all. The horizon must be known. */
    Expr penalty() {
        constraints.takeSoft().forEach(this::state);
        return penalty;
    }

    void markIn(Problem.Builder problem) {
        declared.forEach(problem::slack);
    }

    private void state(Soft soft) {
        int uses = usesOfNames.merge(soft.text(), 1, Integer::sum);
        String name = "slack(" + soft.text() + ")" + (uses == 1 ? "" : " #" + uses);
        Location place = soft.place();
        Term body = soft.body();
        if (!body.variesWithTime() || timeline.isInstant(soft.window(), place)) {
            Expr slack = declare(name, Role.VARIABLE, place);
            relax(soft, body.expr(), slack, soft.window(), "");
            penalty = penalty.plus(soft.penalty().of(slack));
            return;
        }
        Expr slack = declare(name, Role.CONTROL, place);
        relax(soft, body.expr(), slack, soft.window(), "");
        penalty =
                penalty.plus(functionals.symbol(Kind.INTEGRAL, soft.penalty().of(slack), "the cost of " + name, place));
        if (body.symbols(Role.CONTROL).isEmpty()) {
            coverEnds(soft, slack);
        }
    }

    /**
     * A constraint on states holds at both ends, but a held control has no value at the last node, and a collocated one
     * none at the first. There the nearest slack serves. A last stage counts in full, so it gets a slack of its own.
     */
    private void coverEnds(Soft soft, Expr slack) {
        Location place = soft.place();
        if (timeline.reachesEnd(soft.window(), place)) {
            Expr last;
            if (timeline.isDiscrete()) {
                last = declare("final(" + slack.name() + ")", Role.VARIABLE, place);
                penalty = penalty.plus(soft.penalty().of(last));
            } else {
                last = atEnd(Kind.FINAL, slack, place);
            }
            relax(soft, atEnd(Kind.FINAL, soft.body().expr(), place), last, Optional.empty(), " at the end");
        }
        if (!timeline.isDiscrete()
                && !constraints.isFixedAtStart(soft.body())
                && timeline.reachesStart(soft.window(), place)) {
            Expr body = atEnd(Kind.INITIAL, soft.body().expr(), place);
            relax(soft, body, atEnd(Kind.INITIAL, slack, place), Optional.empty(), " at the start");
        }
    }

    private Expr atEnd(Kind kind, Expr operand, Location place) {
        return functionals.symbol(kind, operand, (kind == Kind.FINAL ? "final(" : "initial(") + operand + ")", place);
    }

    private Expr declare(String name, Role role, Location place) {
        Expr slack = unknowns.declare(name, role, place);
        declared.add(slack);
        constraints.add(atLeast(slack, Expr.ZERO), name + " >= 0", place);
        return slack;
    }

    private void relax(Soft soft, Expr body, Expr slack, Optional<Window> window, String where) {
        boolean hasLower = !soft.lower().is(Double.NEGATIVE_INFINITY);
        boolean hasUpper = !soft.upper().is(Double.POSITIVE_INFINITY);
        String text = "soft " + soft.text() + where;
        if (hasLower) {
            Requirement above = atLeast(body.plus(slack), soft.lower());
            constraints.add(above.during(window), text + (hasUpper ? " (from below)" : ""), soft.place());
        }
        if (hasUpper) {
            Requirement below = atMost(body.minus(slack), soft.upper());
            constraints.add(below.during(window), text + (hasLower ? " (from above)" : ""), soft.place());
        }
    }
}
