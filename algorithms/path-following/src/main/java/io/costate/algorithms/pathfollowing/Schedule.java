package io.costate.algorithms.pathfollowing;

import io.costate.spi.plugin.Context;
import io.costate.spi.program.Optimality;
import java.util.Arrays;

/** The outer iterations: what changes when the iterate is close to the path. */
final class Schedule {
    /** The last beta leaves this share of the tolerance to the gap. */
    private static final double GAP_SHARE = 0.1;

    /** A limit that is moved by no more than this share of the tolerance counts as met. */
    private static final double RELAXATION_SHARE = 0.01;

    /** A slack that has grown by this factor is running away. */
    private static final double RUNAWAY = 1e4;

    private final Iterate iterate;
    private final double growth;
    private final double tolerance;
    private final double[] farSlacks;
    private double firstObjective;

    Schedule(Iterate iterate, Context context) {
        this.iterate = iterate;
        growth = 1 + context.option(PathFollowing.THETA);
        tolerance = context.tolerance();
        farSlacks = new double[iterate.slacks.length];
    }

    void begin() {
        firstObjective = iterate.objective;
        Arrays.setAll(farSlacks, i -> RUNAWAY * Math.max(1, iterate.slacks[i]));
    }

    /** Where f is flat along a ray of the feasible set, the barrier alone has no minimum. A drag gives it one. */
    void restrainSlacks() {
        for (int i = 0; i < farSlacks.length; i++) {
            if (iterate.slacks[i] > farSlacks[i]) {
                iterate.drags[i] = 1 / farSlacks[i];
            }
        }
    }

    /** Returns the beta at which the gap m/beta of (24), and each of its m terms, is well within the tolerance. */
    double lastBeta(Optimality optimality) {
        return Math.max(1, iterate.slacks.length / optimality.gapUnit()) / (GAP_SHARE * tolerance);
    }

    /** Begins the next outer iteration, and tells whether there is one. */
    boolean advance(Optimality optimality) {
        if (iterate.inPhaseOne) {
            return advancePhaseOne();
        }
        double last = lastBeta(optimality);
        if (iterate.slacks.length == 0 || iterate.beta >= last) {
            return false;
        }
        iterate.beta = Math.min(growth * iterate.beta, 2 * last);
        return true;
    }

    private boolean advancePhaseOne() {
        if (iterate.tau * Vectors.largest(iterate.relaxations) <= RELAXATION_SHARE * tolerance) {
            // The feasible set has no interior. What is left of tau stays, and gives it one.
            iterate.inPhaseOne = false;
            iterate.price = 0;
            return true;
        }
        if (iterate.hasThinSlack()) {
            // The price has squeezed a slack to nothing, and tau is still positive.
            return false;
        }
        if (iterate.price * iterate.tau * iterate.beta <= 2 * iterate.slacks.length) {
            // The gap m/beta accounts for tau, so it may be only the barrier that holds it up.
            iterate.beta *= growth;
            return true;
        }
        iterate.price *= growth;
        // The damped steps of an outer iteration grow in number with beta times the change of f.
        double change = Math.abs(iterate.objective - firstObjective);
        iterate.beta = Math.min(iterate.beta, iterate.slacks.length / change);
        return true;
    }
}
