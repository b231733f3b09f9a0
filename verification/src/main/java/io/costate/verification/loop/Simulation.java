package io.costate.verification.loop;

import io.costate.spi.InputException;
import io.costate.spi.SolverBuilder;
import io.costate.spi.problem.Unknown;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Model predictive control of a {@link Plant}, for one run. The first, cold step and the warm ones have budgets of
 * their own, which replace the builder's limits. Each method throws {@link InputException} for a value that it cannot take.
 *
 * <pre>{@code
 * LoopResult result = new Simulation(costate.solver(problem).intervals(40), new Plant(problem))
 *         .noise("x", 0.01)
 *         .run(200, done -> {});
 * }</pre>
 */
public final class Simulation {
    final SolverBuilder builder;
    final Plant plant;
    final double[] noise;
    final double[] disturbance;
    long seed;
    boolean isRealTime;
    Budget cold = Budget.NONE;
    Budget warm = Budget.NONE;

    /** Takes over a builder, and a plant with the same states and controls as its problem. */
    public Simulation(SolverBuilder builder, Plant plant) {
        this.builder = builder;
        this.plant = plant;
        noise = new double[plant.states().length];
        disturbance = new double[noise.length];
    }

    /** Takes exactly one iteration in each warm step. */
    public Simulation realTime() {
        isRealTime = true;
        return this;
    }

    /** Sets the most iterations of a warm step. To spend them is no failure; to spend the usual 3000 is one. */
    public Simulation stepIterations(int count) {
        warm = new Budget(iterations(count), warm.nanoseconds());
        return this;
    }

    /** Limits the time of a warm step. It is checked once an iteration, and to spend it is no failure. */
    public Simulation stepTime(Duration limit) {
        warm = new Budget(warm.iterations(), nanoseconds(limit));
        return this;
    }

    /** Sets the most iterations of the first step; 3000 unless set. */
    public Simulation firstIterations(int count) {
        cold = new Budget(iterations(count), cold.nanoseconds());
        return this;
    }

    /** Limits the time of the first step. */
    public Simulation firstTime(Duration limit) {
        cold = new Budget(cold.iterations(), nanoseconds(limit));
        return this;
    }

    private static int iterations(int count) {
        require(count >= 0, "the iteration limit is " + count + ", but cannot be negative");
        return count;
    }

    private static long nanoseconds(Duration limit) {
        require(!limit.isNegative(), "the time limit cannot be negative");
        return TimeUnit.NANOSECONDS.convert(limit);
    }

    /** Starts a state of the plant at another value. Here and below, the name of an array stands for all its elements. */
    public Simulation initial(String state, double value) {
        require(Double.isFinite(value), "'" + state + "' cannot start at " + value);
        named(state).forEach(i -> plant.setState(i, value));
        return this;
    }

    /** Adds normal noise of this standard deviation to each measurement of a state. The plant does not feel it. */
    public Simulation noise(String state, double deviation) {
        return spread(noise, state, deviation);
    }

    /** Adds a normal jump of this standard deviation to a state of the plant between any two steps. */
    public Simulation disturbance(String state, double deviation) {
        return spread(disturbance, state, deviation);
    }

    /** Seeds noise and disturbance; 0 unless set. */
    public Simulation seed(long value) {
        seed = value;
        return this;
    }

    /**
     * Prepares the controller, and takes at most so many steps. An interrupt of the thread stops the run.
     *
     * @param progress is told how many steps are done, after each
     */
    public LoopResult run(int steps, IntConsumer progress) {
        require(steps >= 1, "the number of steps is " + steps + ", but must be at least 1");
        return new Loop(this).run(steps, progress);
    }

    private Simulation spread(double[] deviations, String state, double deviation) {
        require(
                deviation >= 0 && Double.isFinite(deviation),
                "the standard deviation for '" + state + "' is " + deviation + ", but must be 0 or more");
        named(state).forEach(i -> deviations[i] = deviation);
        return this;
    }

    private IntStream named(String state) {
        List<String> names =
                plant.problem().states().stream().map(Unknown::name).toList();
        int[] found = IntStream.range(0, names.size())
                .filter(i -> names.get(i).equals(state) || names.get(i).startsWith(state + "["))
                .toArray();
        require(
                found.length > 0,
                "unknown state '" + state + "'; known: "
                        + names.stream()
                                .map(name -> name.replaceAll("\\[.*", "[...]"))
                                .distinct()
                                .collect(Collectors.joining(", ")));
        return IntStream.of(found);
    }

    private static void require(boolean condition, String complaint) {
        if (!condition) {
            throw new InputException(complaint);
        }
    }
}
