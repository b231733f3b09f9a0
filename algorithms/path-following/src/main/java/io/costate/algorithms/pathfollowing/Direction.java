package io.costate.algorithms.pathfollowing;

import io.costate.spi.program.Limits;
import java.util.Arrays;

/** A change of x and of the slacks, with the multipliers of the linear-quadratic problem that gave it. */
final class Direction {
    final double[] dx;
    final double[] multipliers;
    final double[] slackChanges;
    double tauChange;

    private final Iterate iterate;
    private final NewtonSystem system;
    private final double[] rx;
    private final double[] ry;

    Direction(Iterate iterate, NewtonSystem system) {
        this.iterate = iterate;
        this.system = system;
        dx = new double[iterate.x.length];
        rx = new double[dx.length];
        multipliers = new double[iterate.rows.length];
        ry = new double[multipliers.length];
        slackChanges = new double[iterate.slacks.length];
    }

    /** Becomes p_beta of (27), at a fixed tau. */
    void solveNewton() {
        System.arraycopy(system.derivatives.gradient(), 0, rx, 0, rx.length);
        Arrays.fill(ry, 0);
        for (int i = 0; i < slackChanges.length; i++) {
            iterate.inequalities.addMultiplier(i, iterate.pull(i), rx, ry);
        }
        solve(0, 1);
    }

    /** Becomes what a unit change of tau adds to the Newton direction. */
    void solveRelaxation() {
        Arrays.fill(rx, 0);
        Arrays.fill(ry, 0);
        for (int i = 0; i < slackChanges.length; i++) {
            double change = -iterate.multiplier(i) * iterate.relaxations[i] / iterate.slacks[i];
            iterate.inequalities.addMultiplier(i, change, rx, ry);
        }
        solve(1, 0);
    }

    /** Becomes the shortest way to X, if the system is the identity. */
    void solveProjection() {
        Arrays.fill(rx, 0);
        Arrays.fill(ry, 0);
        solve(0, 1);
    }

    /** Minimizes for the slopes that rx and ry hold. A share of the equalities' residual is removed on the way. */
    private void solve(double newTauChange, double residualShare) {
        Limits rows = iterate.program.rows();
        Arrays.setAll(rx, j -> -rx[j]);
        Arrays.setAll(
                ry,
                row -> rows.isEquality(row)
                        ? residualShare * (rows.lower(row) - iterate.rows[row])
                        : -system.compliance(row) * ry[row]);
        system.solve(rx, ry, dx, multipliers);
        tauChange = newTauChange;
        Arrays.fill(ry, 0);
        system.derivatives.jacobian().multiplyAdd(dx, ry);
        Arrays.setAll(slackChanges, i -> tauChange * iterate.relaxations[i] - iterate.inequalities.read(i, dx, ry));
    }

    void addMultiple(double weight, Direction other) {
        Vectors.addMultiple(dx, weight, other.dx);
        Vectors.addMultiple(multipliers, weight, other.multipliers);
        Vectors.addMultiple(slackChanges, weight, other.slackChanges);
        tauChange += weight * other.tauChange;
    }

    /** Returns the length in the metric g_beta, which for the Newton direction is the decrement delta of (30). */
    double length() {
        double sum = iterate.beta * system.curvature(dx);
        for (int i = 0; i < slackChanges.length; i++) {
            double relative = slackChanges[i] / iterate.slacks[i];
            sum += relative * relative;
        }
        return Math.sqrt(sum);
    }

    /** Returns the multiplier of an inequality, linearized to the end of this direction. */
    double multiplier(int i) {
        return iterate.pull(i) - iterate.multiplier(i) * slackChanges[i] / iterate.slacks[i];
    }
}
