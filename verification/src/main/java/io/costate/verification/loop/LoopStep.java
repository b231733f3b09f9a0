package io.costate.verification.loop;

import io.costate.spi.Status;
import java.util.Map;

/** One step of a closed loop: where the plant was, how the solve ended, and what was applied. Immutable. */
public final class LoopStep {
    private final int number;
    private final double time;
    private final double[] states;
    private final Map<String, Double> inputs;
    private final Solve solve;

    /**
     * The controller's part of a step.
     *
     * @param status after the independent check
     * @param isFailure whether it ended neither optimal nor at the end of a warm step's budget
     * @param seconds from the measurement to the control, and the shift
     */
    record Solve(Status status, boolean isFailure, String message, int iterations, double seconds) {}

    LoopStep(int number, double time, double[] states, Map<String, Double> inputs, Solve solve) {
        this.number = number;
        this.time = time;
        this.states = states;
        this.inputs = inputs;
        this.solve = solve;
    }

    /** Returns the step's number. The first, which is solved from the model's guess, has 1. */
    public int number() {
        return number;
    }

    /** Returns the plant's time at the start of the step. */
    public double time() {
        return time;
    }

    /** Returns the plant's true state at the start of the step. */
    public double state(int index) {
        return states[index];
    }

    /** Returns the value that a control or variable was held at, or NaN if none was applied. */
    public double input(String name) {
        return inputs.getOrDefault(name, Double.NaN);
    }

    /** Returns the status of the solve, after the independent check. */
    public Status status() {
        return solve.status();
    }

    /** Tells whether the solve ended neither optimal nor at the end of a warm step's budget. */
    public boolean isFailure() {
        return solve.isFailure();
    }

    /** Returns why a step is a failure, and what was applied in its place. It is empty for any other. */
    public String message() {
        return solve.message();
    }

    public int iterations() {
        return solve.iterations();
    }

    /** Returns the time of the controller's calls. The plant and the check are not in it. */
    public double seconds() {
        return solve.seconds();
    }
}
