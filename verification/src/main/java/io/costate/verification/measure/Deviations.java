package io.costate.verification.measure;

import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import io.costate.verification.Residual;
import io.costate.verification.replay.Formulas;
import io.costate.verification.replay.Replay;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** How far a {@link Replay} departs from a trajectory: in its states, its cost, and its constraints. */
public final class Deviations {
    private static final int PARTS = 8;

    /** On a finer mesh than this, an interval is looked at in its middle and at its ends only. */
    private static final int FINE_MESH = 1000;

    private final Problem problem;
    private final Replay replay;
    private final int intervals;
    private final double[] scales;
    private final List<Constraint> onPath;
    private final Formulas path;
    private final Worst state = new Worst();
    private final Worst violation = new Worst();
    private final Mesh mesh;
    private final double[][] windows;
    private final String[] names;
    private final double cost;

    public Deviations(Discretization discretization, Trajectory trajectory) {
        problem = discretization.problem();
        intervals = discretization.intervals();
        mesh = new Mesh(discretization, trajectory, new Cursor(discretization, trajectory));
        replay = new Replay(problem, trajectory);
        scales = problem.states().stream()
                .mapToDouble(unknown -> Math.max(
                        trajectory.units().ofUnknown(unknown.name()),
                        Vectors.largest(trajectory.state(unknown.name()))))
                .toArray();
        onPath = constraints(false);
        path = new Formulas(problem, trajectory, limited(onPath));
        names = onPath.stream().map(Constraint::toString).toArray(String[]::new);
        windows = onPath.stream()
                .map(constraint -> constraint
                        .window()
                        .map(window -> new double[] {mesh.timeless(window.from()), mesh.timeless(window.to())})
                        .orElse(new double[] {Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY}))
                .toArray(double[][]::new);
        List<Constraint> once = constraints(true);
        List<Expr> timeless = new ArrayList<>(limited(once));
        timeless.add(problem.objective().expr());
        int parts = intervals > FINE_MESH ? 2 : PARTS;
        double[] values = replay.run(timeless, problem.horizon().discrete() ? 1 : parts, this::see);
        for (int i = 0; i < once.size(); i++) {
            violation.offer(excess(values, i), once.get(i).toString(), Worst.NO_NODE);
        }
        cost = values[values.length - 1];
    }

    /** Returns the objective in the user's sign, or NaN if the states cannot be followed to the end. */
    public double cost() {
        return cost;
    }

    /** Returns the largest error at a node, relative to the state's largest value if that exceeds 1. */
    public Residual stateError() {
        return state.toResidual("state-error", mesh::inWords);
    }

    /** Returns the largest violation, relative to the constraint's value if that exceeds 1, and the node before it. */
    public Residual violation() {
        return violation.toResidual("violation", mesh::inWords);
    }

    /** Returns the largest such error after a single interval from the trajectory's own node. */
    public Residual stepError() {
        Worst worst = new Worst();
        for (int node = 0; node < intervals; node++) {
            double[] end = replay.stateAt(node);
            if (replay.advance(node, 0, 1, end)) {
                compare(node + 1, end, worst);
            }
        }
        return worst.toResidual("step-error", mesh::inWords);
    }

    private void see(int node, double fraction, double[] states) {
        if (fraction == 1) {
            compare(node + 1, states, state);
        }
        double time = replay.timeAt(node, fraction);
        double[] values = path.at(node, time, states);
        for (int i = 0; i < onPath.size(); i++) {
            // At its end an interval's control has given way to the next.
            boolean applies = fraction < 1 || problem.scope(onPath.get(i)) != Constraint.Scope.INTERVALS;
            if (applies && windows[i][0] <= time && time <= windows[i][1]) {
                violation.offer(excess(values, i), names[i], fraction == 1 ? node + 1 : node);
            }
        }
    }

    private void compare(int node, double[] states, Worst worst) {
        double[] claimed = replay.stateAt(node);
        for (int i = 0; i < scales.length; i++) {
            worst.offer(
                    Math.abs(states[i] - claimed[i]) / scales[i],
                    problem.states().get(i).name(),
                    node);
        }
    }

    private List<Constraint> constraints(boolean once) {
        return problem.constraints().stream()
                .filter(constraint -> (problem.scope(constraint) == Constraint.Scope.ONCE) == once)
                .toList();
    }

    private static List<Expr> limited(List<Constraint> constraints) {
        return constraints.stream()
                .flatMap(constraint -> Stream.of(constraint.lower(), constraint.body(), constraint.upper()))
                .toList();
    }

    /** Reads one constraint from the values of {@link #limited}. */
    private static double excess(double[] values, int constraint) {
        double body = values[3 * constraint + 1];
        return Math.max(values[3 * constraint] - body, body - values[3 * constraint + 2]) / Math.max(1, Math.abs(body));
    }
}
