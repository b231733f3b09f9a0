package io.costate.algorithms.sqp;

import io.costate.spi.InputException;
import io.costate.spi.plugin.Options;
import io.costate.spi.program.Program;
import io.costate.spi.program.Transcribed;

/** Which starts of section 3 a subproblem may use, by the option {@code start}. */
final class StartChoice {
    private final String choice;
    private final boolean feasibleApplies;
    private boolean hot;

    /** A program that a globalization derived has no multipliers from the user, so it cannot be held to a hot start. */
    StartChoice(Program program, Options options) {
        String asked = options.option(SqpAlgorithm.START);
        choice = asked.equals("hot") && !(program instanceof Transcribed) ? "auto" : asked;
        feasibleApplies = FeasibleStart.appliesTo(program);
        if (choice.equals("feasible") && !feasibleApplies) {
            throw new InputException("start=feasible needs a problem whose only constraints are its dynamics and"
                    + " two-sided bounds on controls; try start=cold");
        }
    }

    /** Begins a solve, and tells whether its first subproblem starts hot. */
    boolean begin(boolean hasMultipliers) {
        if (choice.equals("hot") && !hasMultipliers) {
            throw new InputException(
                    "start=hot needs multipliers; solve from the trajectory of an earlier solution, or try start=cold");
        }
        hot = hasMultipliers && (choice.equals("hot") || choice.equals("auto"));
        return hot;
    }

    /** Sets whether the iterate has the multipliers of an earlier subproblem. */
    void setHot(boolean value) {
        hot = value;
    }

    boolean isHot() {
        return hot;
    }

    boolean allowsFeasible() {
        return feasibleApplies && !choice.equals("cold");
    }

    boolean allowsCold() {
        return !choice.equals("feasible");
    }
}
