package io.costate.verification;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.problem.Constraint;
import java.util.List;

/** One constraint with its multipliers: its violation, its complementarity, and its part of the Lagrangian. */
final class ConstraintCheck {
    private final String name;
    private final String multiplierName;
    private final Mesh mesh;
    private final Sweep body;
    private final double lower;
    private final double upper;
    private final double[] multipliers;
    private final boolean holdsOnce;
    private final int lastNode;
    private final double earliest;
    private final double latest;

    ConstraintCheck(Constraint constraint, double[] given, Discretization discretization, Mesh mesh, Cursor cursor) {
        this.mesh = mesh;
        name = constraint.toString();
        multiplierName = "the multiplier of " + name;
        body = new Sweep(List.of(discretization.atNode(constraint.body())), cursor);
        lower = mesh.timeless(constraint.lower());
        upper = mesh.timeless(constraint.upper());
        Constraint.Scope scope = discretization.problem().scope(constraint);
        holdsOnce = scope == Constraint.Scope.ONCE;
        multipliers = Cursor.ofLength(holdsOnce ? 1 : discretization.intervals() + 1, given, multiplierName);
        lastNode = discretization.intervals() - (scope == Constraint.Scope.INTERVALS ? 1 : 0);
        earliest = constraint
                .window()
                .map(window -> mesh.timeless(window.from()) - mesh.allowance())
                .orElse(Double.NEGATIVE_INFINITY);
        latest = constraint
                .window()
                .map(window -> mesh.timeless(window.to()) + mesh.allowance())
                .orElse(Double.POSITIVE_INFINITY);
    }

    boolean holdsOnce() {
        return holdsOnce;
    }

    /** Checks the cursor's node, or {@link Worst#NO_NODE} if the constraint holds once. */
    void check(int node, Gradient gradient, Worst feasibility, Worst complementarity) {
        double multiplier = multipliers[holdsOnce ? 0 : node];
        if (Double.isNaN(earliest) || Double.isNaN(latest)) {
            feasibility.offer(Double.NaN, name, Worst.NO_NODE);
        }
        if (!holdsOnce && (node > lastNode || mesh.time(node) < earliest || mesh.time(node) > latest)) {
            complementarity.offer(Math.abs(multiplier), multiplierName, node);
            return;
        }
        body.evaluate();
        double value = body.value(0);
        double violation = Math.max(lower - value, value - upper);
        if (feasibility.isBeatenBy(violation)) {
            feasibility.offer(Worst.scaled(violation, body.terms(0)), name, node);
        }
        if (multiplier != 0) {
            complementarity.offer(slackness(multiplier, value), multiplierName, node);
            body.weigh(0, multiplier, Math.abs(multiplier));
            body.addTo(gradient);
        }
    }

    /** A positive multiplier belongs to the upper limit and a negative one to the lower. Without that limit it is wrong. */
    private double slackness(double multiplier, double value) {
        double limit = multiplier > 0 ? upper : lower;
        if (Double.isInfinite(limit) || !Double.isFinite(multiplier)) {
            return Math.abs(multiplier);
        }
        double product = lower == upper ? 0 : Math.max(0, multiplier * (limit - value));
        return Worst.scaled(product, Math.abs(multiplier * value));
    }
}
