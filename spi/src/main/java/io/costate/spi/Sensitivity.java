package io.costate.spi;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.internal.Adjustables;
import io.costate.spi.internal.ParameterSlope;
import io.costate.spi.internal.staged.StagedTranscription;
import io.costate.spi.linear.FeedbackGains;
import io.costate.spi.plugin.Trait;
import java.util.Objects;

/**
 * How a solution answers small changes, as long as the same constraints stay active. All answers come from one
 * factorization of the Newton system at the solution. A view of its solver, valid until that is set or solves again.
 */
public final class Sensitivity {
    private final Engine engine;
    private final Adjustables adjustables;
    private final Runnable requireCurrent;

    Sensitivity(Engine engine, Adjustables adjustables, Runnable requireCurrent) {
        this.engine = engine;
        this.adjustables = adjustables;
        this.requireCurrent = requireCurrent;
    }

    /**
     * Returns the derivative of the optimal objective, in the user's sign. Parameters that are defined by this one move
     * with it.
     *
     * @throws InputException if the parameter is not adjustable
     */
    public double objective(String parameter) {
        return engine.transcription().objective(slope(parameter).ofCost());
    }

    /**
     * Returns the derivative of each number in the trajectory, node by node; of the times too, as they may move.
     *
     * @throws InputException if the parameter is not adjustable
     * @throws IllegalStateException if the solution is no strict minimum
     */
    public Trajectory trajectory(String parameter) {
        return slope(parameter).ofTrajectory(engine.linearization(), engine.transcription());
    }

    private ParameterSlope slope(String parameter) {
        requireCurrent.run();
        return new ParameterSlope(engine.program(), engine.point(), adjustables, parameter);
    }

    /**
     * Returns the feedback gain of an interval, du/dx, while the variables stay as they are. It has a row for each of
     * {@link Discretization#controls} and a column for each state. In the last few intervals before an end condition,
     * not every change of the state can be answered, and the gain means nothing.
     *
     * @throws InputException if the linear solver has no feedback law
     */
    public double[][] gain(int interval) {
        requireCurrent.run();
        StagedTranscription transcription = engine.transcription().staged("a feedback gain");
        Discretization discretization = transcription.discretization();
        Objects.checkIndex(interval, discretization.intervals());
        FeedbackGains law = engine.linearization()
                .gains()
                .orElseThrow(() -> new InputException(
                        "gains along the horizon need " + Trait.STAGEWISE_SWEEP.description() + "; choose such a one"));
        int states = discretization.problem().states().size();
        double[][] gain = new double[discretization.controls().size()][states];
        for (int i = 0; i < states; i++) {
            double[] change = new double[transcription.width() + gain.length];
            change[i] = 1 / transcription.unitOfState(i);
            law.feedback(interval + 1, change);
            for (int j = 0; j < gain.length; j++) {
                gain[j][i] = transcription.unitOfControl(
                                j % discretization.problem().controls().size())
                        * change[transcription.width() + j];
            }
        }
        return gain;
    }
}
