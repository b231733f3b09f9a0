package io.costate.algorithms.pathfollowing;

import io.costate.spi.method.Step;
import io.costate.spi.method.Trial;
import io.costate.spi.plugin.Options;
import java.util.Arrays;

/** The step along the Newton direction: 1/(1 + delta) of it far from the path (33), and all of it nearby (32). */
final class DampedStep implements Step, Trial {
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;
    private static final int SECTIONS = 16;
    private static final int HALVINGS = 30;
    private static final double ROUNDING = 4 * Math.ulp(1.0);

    private final Iterate iterate;
    private final Iterate trial;
    private final Newton newton;
    private final Direction direction;
    private final boolean minimizes;
    private double maxLength;

    DampedStep(Iterate iterate, Newton newton, Options options) {
        this.iterate = iterate;
        this.newton = newton;
        direction = newton.direction;
        trial = new Iterate(iterate.program, iterate.extraStates);
        minimizes = options.option(PathFollowing.STEP).equals("minimizing");
    }

    /** Chooses the length for the current direction. */
    void measure() {
        double delta = newton.delta();
        double longest = Math.min(1, endOfPhaseOne());
        // With no inequalities the cost is quadratic, and the full step solves the problem.
        boolean damps = delta > Newton.NEAR && iterate.slacks.length > 0;
        maxLength = damps ? Math.min(1 / (1 + delta), longest) : longest;
        if (damps && minimizes) {
            maxLength = minimum(maxLength, longest);
        }
        // In exact arithmetic the step stays inside. A slack near its own rounding error may not.
        for (int halved = 0; maxLength > 0 && !Double.isFinite(trial(maxLength).cost()); halved++) {
            maxLength = halved < HALVINGS ? maxLength / 2 : 0;
        }
    }

    /**
     * Tells whether the step just measured gains at least half of what the proof of (33) promises for its length. If not,
     * rounding has spoiled the direction.
     */
    boolean keepsItsPromise() {
        double delta = newton.delta();
        double reach = Math.min(maxLength, 1 / (1 + delta)) * delta;
        double promised = reach * delta + reach + Math.log1p(-reach);
        return delta <= Newton.NEAR || iterate.beta * (iterate.cost() - trial.cost()) >= promised / 2;
    }

    /** Makes it a step that goes nowhere. */
    void cancel() {
        maxLength = 0;
    }

    /** Returns the length at which tau reaches 0. */
    private double endOfPhaseOne() {
        return direction.tauChange < 0 ? -iterate.tau / direction.tauChange : Double.POSITIVE_INFINITY;
    }

    /** Searches by golden sections. The result is no worse than the damped step, so (33) still holds. */
    private double minimum(double damped, double longest) {
        double best = damped;
        double least = trial(best).cost();
        double below = damped;
        double above = longest;
        for (int section = 0; section < SECTIONS; section++) {
            double far = above - best > best - below ? above : below;
            double probe = section == 0 ? longest : far + GOLDEN * (best - far);
            double cost = trial(probe).cost();
            double loser = cost < least ? best : probe;
            best = cost < least ? probe : best;
            least = Math.min(least, cost);
            below = loser < best ? loser : below;
            above = loser > best ? loser : above;
        }
        return best;
    }

    @Override
    public double maxLength() {
        return maxLength;
    }

    /** Lemma 3.1. */
    @Override
    public double slope() {
        return -newton.delta() * newton.delta() / iterate.beta;
    }

    @Override
    public double predictedReduction(double length) {
        return -slope() * length * (1 - length / 2);
    }

    @Override
    public double norm(double length) {
        return length * Math.sqrt(Arrays.stream(direction.dx).map(d -> d * d).sum());
    }

    @Override
    public boolean isNegligible() {
        return maxLength == 0
                || (!iterate.inPhaseOne && Vectors.largest(direction.dx) <= ROUNDING * Vectors.largest(iterate.x));
    }

    @Override
    public Trial trial(double length) {
        trial.copyFrom(iterate);
        if (length > 0) {
            Vectors.addMultiple(trial.x, length, direction.dx);
            trial.tau += length * direction.tauChange;
            if (length >= endOfPhaseOne()) {
                trial.tau = 0;
                trial.inPhaseOne = false;
            }
            trial.evaluate();
        }
        return this;
    }

    @Override
    public double cost() {
        return trial.cost();
    }

    @Override
    public double infeasibility() {
        return 0;
    }

    @Override
    public void accept() {
        iterate.copyFrom(trial);
    }
}
