package io.costate.algorithms.pathfollowing;

import io.costate.spi.linear.Verdict;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Point;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Turns any point into one from which the method can go: in X, with positive slacks, and with a beta that suits it. */
final class Start {
    /** A start with less room than this is as bad as one outside. */
    private static final double LEAST_ROOM = 1e-6;

    private static final double LADDER = 10;

    private final Iterate iterate;
    private final NewtonSystem system;
    private final Newton newton;
    private final double initialBeta;
    private final double tolerance;

    Start(Iterate iterate, NewtonSystem system, Newton newton, Context context) {
        this.iterate = iterate;
        this.system = system;
        this.newton = newton;
        initialBeta = context.option(PathFollowing.INITIAL_BETA);
        tolerance = context.tolerance();
    }

    /** Moves to the nearest point at which the dynamics and the equalities hold, and tells whether there is one. */
    boolean project(double[] x) {
        System.arraycopy(x, 0, iterate.x, 0, x.length);
        Arrays.fill(iterate.drags, 0);
        iterate.tau = 0;
        iterate.price = 0;
        iterate.inPhaseOne = false;
        iterate.evaluate();
        if (system.factorIdentity() == Verdict.FACTORED) {
            newton.direction.solveProjection();
            Vectors.addMultiple(iterate.x, 1, newton.direction.dx);
            iterate.evaluate();
        }
        Limits rows = iterate.program.rows();
        double allowed = tolerance * Math.max(1, Vectors.largest(iterate.x));
        return IntStream.range(0, rows.size())
                .filter(rows::isEquality)
                .allMatch(row -> rows.violation(row, iterate.rows[row]) <= allowed);
    }

    /**
     * Looks for the largest beta at which one full step leads to the path, and tells whether there is one. Each active
     * limit is moved so that its slack is 1/(beta lambda); that step moves it back.
     */
    boolean useMultipliers(Point point, double lastBeta) {
        if (iterate.slacks.length == 0 || Vectors.largest(point.y()) + Vectors.largest(point.z()) == 0) {
            return false;
        }
        for (double beta = 2 * lastBeta; beta * Math.max(1, Math.abs(iterate.objective)) > 1; beta /= LADDER) {
            iterate.beta = beta;
            for (int i = 0; i < iterate.slacks.length; i++) {
                double multiplier = Math.max(0, iterate.inequalities.read(i, point.z(), point.y()));
                double inactive = Math.max(iterate.room(i), 1 / Math.sqrt(beta));
                iterate.slacks[i] = Math.min(1 / (beta * multiplier), inactive);
            }
            if (iterate.hasThinSlack()) {
                continue;
            }
            relax();
            newton.compute(0);
            if (iterate.inPhaseOne ? newton.lands() : newton.delta() <= Newton.NEAR) {
                return true;
            }
        }
        return false;
    }

    /** Gives room to each inequality that lacks it. Lowers beta while it is what keeps the point from the path. */
    void fromScratch() {
        for (int i = 0; i < iterate.slacks.length; i++) {
            double room = iterate.room(i);
            iterate.slacks[i] = room >= LEAST_ROOM ? room : Math.max(1, -room);
        }
        double beta = initialBeta;
        double delta = decrementAt(beta);
        while (delta > LADDER && iterate.slacks.length > 0) {
            double lower = decrementAt(beta / LADDER);
            if (!(lower < delta / 2)) {
                break;
            }
            beta /= LADDER;
            delta = lower;
        }
        iterate.beta = beta;
        relax();
    }

    private double decrementAt(double beta) {
        iterate.beta = beta;
        relax();
        newton.compute(0);
        return newton.delta();
    }

    /** Moves the limits to where the slacks say they are, at the price that balances the barrier. */
    private void relax() {
        iterate.price = 0;
        for (int i = 0; i < iterate.slacks.length; i++) {
            iterate.relaxations[i] = iterate.slacks[i] - iterate.room(i);
            iterate.price += Math.abs(iterate.relaxations[i]) * iterate.multiplier(i);
        }
        iterate.inPhaseOne = iterate.price > 0;
        iterate.tau = iterate.inPhaseOne ? 1 : 0;
    }
}
