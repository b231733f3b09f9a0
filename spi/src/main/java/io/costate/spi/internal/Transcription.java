package io.costate.spi.internal;

import io.costate.spi.InputException;
import io.costate.spi.Trajectory;
import io.costate.spi.Units;
import io.costate.spi.internal.staged.StagedTranscription;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.plugin.Tools;
import io.costate.spi.plugin.Trait;
import io.costate.spi.problem.Problem;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import java.util.Optional;
import java.util.Set;

/** A problem as a program in some units, with stages or without, and the way back to the model's terms. */
public interface Transcription {
    /** Returns the problem, or its twin in other units. Either has the model's names. */
    Problem problem();

    /** Returns the kinds of constraint that a method must handle. */
    Set<Trait> needs();

    Set<Trait> provides();

    /** Returns a contradiction between constraints that shows without solving. */
    Optional<String> conflict();

    Program compile(Tools tools);

    /** Returns the first iterate of the program that {@link #compile} gave. */
    double[] start(Program program);

    Trajectory decode(Point point);

    Units units();

    /** Returns the user's objective for a value of the program's. */
    default double objective(double cost) {
        return problem().maximizes() ? 0 - units().ofObjective() * cost : units().ofObjective() * cost;
    }

    /** Returns the pattern of the Newton system, if the program has no stages. */
    default Optional<KktSystem> flatSystem() {
        return Optional.empty();
    }

    /**
     * Returns this in its staged form.
     *
     * @throws InputException if it has none, saying that {@code what} does not apply
     */
    default StagedTranscription staged(String what) {
        throw new InputException(
                problem().horizon().location(), "this model has no time and no stages, so " + what + " does not apply");
    }
}
