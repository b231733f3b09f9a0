package io.costate.algorithms.refinement;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Functional;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * What the objective loses because the control is not free to vary within an interval: half the integral of
 * H_u (u* - u), with the Hamiltonian H. Over an interval H_u changes by s, and the jumps of u at the nodes show u* - u.
 * So each share is a multiple of h s jump, on regular, bang-bang and singular arcs alike.
 */
final class ControlError {
    /** A held control that follows a smooth one loses h s jump/24, where the jump is the mean of the two. */
    private static final double SMOOTH = 1.0 / 48;

    /** A switch within an interval loses up to h s jump/8. It shows as a difference between the two jumps. */
    private static final double ROUGH = 1.0 / 8;

    /** Three Radau points lose up to h s switch/40, and the jumps add up to a third of the switch or more. */
    private static final double COLLOCATED = 1.0 / 12;

    /** So far to either side of a node, two polynomials are compared too, as their values alone may agree by chance. */
    private static final double REACH = 0.15;

    private static final double SINGULAR = 1e6;
    private static final double ON_BOUND = 1e-3;

    private final Formulas slopes;
    private final List<Range> bounds;
    private final boolean isPinnedAtStart;
    private final boolean isPinnedAtEnd;

    ControlError(Model model) {
        List<Expr> costates = Model.symbols(model.rates.size());
        slopes = model.pointwise(Calculus.gradient(Model.dot(costates, model.rates), model.controls), costates);
        bounds = model.controls.stream()
                .map(control -> model.problem.constraints().stream()
                        .filter(c -> c.body().equals(control) && c.window().isEmpty())
                        .map(c -> Range.of(model, c))
                        .reduce(Range.NONE, Range::and))
                .toList();
        isPinnedAtStart = usesControl(model, Functional.Kind.INITIAL);
        isPinnedAtEnd = usesControl(model, Functional.Kind.FINAL);
    }

    private static boolean usesControl(Model model, Functional.Kind end) {
        return model.functionals(end).stream()
                .anyMatch(f -> !Collections.disjoint(f.operand().expr().symbols(), model.controls));
    }

    void add(Nodes nodes, double[] weights, PathError.Along path, Estimate estimate) {
        if (bounds.isEmpty()) {
            return;
        }
        double[] losses = estimate.add(estimate.objective, nodes.grid.isHeld() ? 2 : 2.5);
        double[] pinned = estimate.add(estimate.objective, 1);
        double[] sizes =
                Arrays.stream(nodes.controls).mapToDouble(Nodes::largest).toArray();
        int last = nodes.intervals - 1;
        double[][] starts = new double[last + 1][];
        double[][] ends = new double[last + 1][];
        Arrays.setAll(starts, k -> slopes(nodes, k, 0, path.costatesAfter(k), weights));
        Arrays.setAll(ends, k -> slopes(nodes, k, 1, nodes.costates[k + 1], weights));
        tame(starts[0], ends[0], starts[1], ends[1]);
        tame(ends[last], starts[last], starts[last - 1], ends[last - 1]);
        for (int k = 0; k <= last; k++) {
            double[] atStart = starts[k];
            double[] atEnd = ends[k];
            boolean isPinned = (k == 0 && isPinnedAtStart) || (k == last && isPinnedAtEnd) || path.spillsInto(k);
            double h = Math.abs(nodes.length(k));
            for (int j = 0; j < sizes.length; j++) {
                double[] u = nodes.controls[j];
                double before = jump(nodes, u, Math.max(k, 1));
                double after = jump(nodes, u, Math.min(k + 1, last));
                double change = Math.abs(atEnd[j] - atStart[j]);
                double missed = missedArc(j, sizes[j], nodes.grid.control(u, k, 0), atStart[j], atEnd[j])
                        + missedArc(j, sizes[j], nodes.grid.control(u, k, 1), atEnd[j], atStart[j]);
                losses[k] += h * Math.max(missed, change * weighted(nodes, k, before, after));
                if (isPinned) {
                    // A condition for one instant binds the control for a while.
                    pinned[k] += h * Math.max(Math.abs(atStart[j]), Math.abs(atEnd[j])) * Math.max(before, after);
                }
            }
        }
    }

    private double[] slopes(Nodes nodes, int interval, int end, double[] costates, double[] weights) {
        double[] all = Arrays.copyOf(costates, costates.length + weights.length);
        System.arraycopy(weights, 0, all, costates.length, weights.length);
        double[] values = slopes.at(nodes.states[interval + end], nodes.instant(interval, end), all)
                .clone();
        Arrays.setAll(values, j -> Double.isFinite(values[j]) ? values[j] : 0);
        return values;
    }

    /** At an end of the horizon a costate may be infinite, as under a root of zero. Its neighbours then stand in. */
    private static void tame(double[] atEnd, double[]... inside) {
        for (int j = 0; j < atEnd.length; j++) {
            double largest = 0;
            for (double[] slopes : inside) {
                largest = Math.max(largest, Math.abs(slopes[j]));
            }
            if (Math.abs(atEnd[j]) > SINGULAR * largest) {
                atEnd[j] = Math.copySign(10 * largest, atEnd[j]);
            }
        }
    }

    private static double weighted(Nodes nodes, int interval, double before, double after) {
        if (nodes.grid.size() > 1) {
            return COLLOCATED * (before + after);
        }
        // Between unequal intervals, a smooth control jumps by its slope times their mean width.
        int last = nodes.intervals - 1;
        double width = nodes.mesh.width(interval);
        double left = before * width / meanWidth(nodes, Math.max(interval, 1));
        double right = after * width / meanWidth(nodes, Math.min(interval + 1, last));
        // An end has one neighbour, which cannot tell smooth from rough.
        double unevenness = interval == 0 || interval == last ? 2 * left : Math.abs(left - right);
        return SMOOTH * (left + right) + ROUGH * unevenness;
    }

    private static double meanWidth(Nodes nodes, int node) {
        return (nodes.mesh.width(node - 1) + nodes.mesh.width(node)) / 2;
    }

    /** Returns by how much a control's two pieces disagree around an inner node. */
    private static double jump(Nodes nodes, double[] control, int node) {
        double left = nodes.mesh.width(node - 1);
        double right = nodes.mesh.width(node);
        double jump = 0;
        for (int side = -1; side <= 1; side += 2) {
            double offset = side * REACH * Math.min(left, right);
            double difference = nodes.grid.control(control, node, offset / right)
                    - nodes.grid.control(control, node - 1, 1 + offset / left);
            jump = Math.max(jump, Math.abs(difference));
        }
        return jump;
    }

    /**
     * An arc that is shorter than an interval may leave no jump. Then the control is on a bound, and H_u at one end would
     * move it off. Returns the gain, over h, if it switched where H_u changes sign.
     */
    private double missedArc(int control, double size, double value, double slope, double atOtherEnd) {
        Range limits = bounds.get(control);
        double range = limits.upper() - limits.lower();
        double room = Double.isFinite(range) ? range : size;
        double behind = slope > 0 ? limits.upper() - value : value - limits.lower();
        return Math.abs(behind) <= ON_BOUND * room && slope * atOtherEnd < 0
                ? room * slope * slope / (2 * Math.abs(slope - atOtherEnd))
                : 0;
    }
}
