package io.costate.algorithms.pathfollowing;

import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Point;
import java.util.Arrays;

/** Newton's direction and decrement at the iterate. In phase I, tau is one more unknown and costs one more solve. */
final class Newton {
    /** Up to this decrement a full step stays inside, and squares the decrement (Proposition 3.2). */
    static final double NEAR = 0.5;

    final Direction direction;
    private final Direction perTau;
    private final Iterate iterate;
    private final NewtonSystem system;
    private Verdict verdict = Verdict.SINGULAR;
    private double delta;
    private boolean lands;

    Newton(Iterate iterate, NewtonSystem system) {
        this.iterate = iterate;
        this.system = system;
        direction = new Direction(iterate, system);
        perTau = new Direction(iterate, system);
    }

    Verdict compute(double shift) {
        verdict = system.factor(shift);
        delta = Double.NaN;
        lands = false;
        if (verdict == Verdict.FACTORED) {
            direction.solveNewton();
            if (iterate.inPhaseOne) {
                freeTau();
            }
            delta = direction.length();
        }
        return verdict;
    }

    /**
     * The cost is flat in tau where price = sum r_i lambda_i. After a step that changes tau by d, that sum is balance -
     * stiffness d. If the step to tau = 0 is short, the price is set to make it the Newton step.
     */
    private void freeTau() {
        double balance = 0;
        for (int i = 0; i < iterate.slacks.length; i++) {
            balance += iterate.relaxations[i] * direction.multiplier(i);
        }
        perTau.solveRelaxation();
        double stiffness = Math.pow(perTau.length(), 2) / iterate.beta;
        direction.addMultiple(-iterate.tau, perTau);
        lands = direction.length() <= NEAR;
        if (lands) {
            iterate.price = balance + stiffness * iterate.tau;
        } else {
            direction.addMultiple(iterate.tau + (balance - iterate.price) / stiffness, perTau);
        }
    }

    Verdict verdict() {
        return verdict;
    }

    /** Returns the decrement (30), or NaN if there is no direction. */
    double delta() {
        return delta;
    }

    /** Tells whether the direction is a full step that ends phase I. */
    boolean lands() {
        return lands;
    }

    /**
     * Writes multipliers. Near the path they are those of the Newton step, which unlike 1/(beta s) do not suffer from
     * the rounding of a tiny s.
     */
    void estimateMultipliers(Point point) {
        Arrays.fill(point.y(), 0);
        Arrays.fill(point.z(), 0);
        if (verdict != Verdict.FACTORED) {
            return;
        }
        Limits rows = iterate.program.rows();
        Arrays.setAll(point.y(), row -> rows.isEquality(row) ? direction.multipliers[row] : 0);
        for (int i = 0; i < iterate.slacks.length; i++) {
            double multiplier = delta < 1 ? Math.max(0, direction.multiplier(i)) : iterate.multiplier(i);
            iterate.inequalities.addMultiplier(i, multiplier, point.z(), point.y());
        }
    }
}
