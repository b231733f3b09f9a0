package io.costate.algorithms.globalization;

import io.costate.spi.Status;
import io.costate.spi.linear.Verdict;
import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Step;

/** One iteration of a globalization: the choice of a shift and a length. It remembers the step that it last took. */
abstract class Strategy {
    /** How an iteration ended. */
    enum Move {
        TAKEN,
        /** A step was taken, but it was lost in rounding. */
        NEGLIGIBLE,
        REJECTED,
        NO_MINIMUM,
        NOT_FINITE;

        static Move of(Verdict failed) {
            return failed == Verdict.NOT_FINITE ? NOT_FINITE : NO_MINIMUM;
        }
    }

    private double shift;
    private double length;
    private int trials;

    /** Forgets all earlier iterates. */
    abstract void reset(LocalModel model);

    /** Accepts a trial point, or says why not. */
    abstract Move advance(LocalModel model);

    /** Tells whether the search may go on from a point that restoration reached after the last {@link #advance}. */
    boolean resumes(LocalModel restored, boolean feasible) {
        reset(restored);
        return true;
    }

    /** Gives the strategy's own figures. */
    void note(Monitor monitor) {}

    /** Says what a user might try when the model has no minimum. */
    String adviceOnCurvature() {
        return "no shift gives the Newton system a minimum";
    }

    final Move taken(Step step, double itsShift, double itsLength, int itsTrials) {
        shift = itsShift;
        length = itsLength;
        trials = itsTrials;
        return step.isNegligible() ? Move.NEGLIGIBLE : Move.TAKEN;
    }

    final void report(Monitor monitor) {
        monitor.stepTaken(shift, length, trials);
    }

    /** Returns the outcome of an iteration that found no factorization. */
    final Outcome failure(Move move, Monitor monitor) {
        return move == Move.NOT_FINITE
                ? new Outcome(Status.EVALUATION_ERROR, "a second derivative is not finite")
                : monitor.stalled(adviceOnCurvature());
    }

    final double shift() {
        return shift;
    }

    final double length() {
        return length;
    }
}
