package io.costate.spi;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.internal.TrackingStart;
import io.costate.spi.internal.Transcription;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Rate;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import io.costate.spi.program.Transcribed;
import java.time.Duration;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** A problem made ready to solve, any number of times. It serves one thread, but for {@link #cancel}. */
public final class Solver {
    /** A symmetric guess can lead to a saddle point. So many times, the search goes on from a point beside it. */
    private static final int ESCAPES = 3;

    private static final double ESCAPE_DISTANCE = 1e-2;

    private final Transcription transcription;
    private final Supervisor supervisor;
    private final Program program;
    private final double[] start;
    private final Search search;
    private final Point point;
    private final double[] rows;
    private final Setup setup;

    /** What all solves of one solver have in common. */
    record Setup(
            Discretization discretization,
            Components components,
            double tolerance,
            OptionalInt order,
            UnaryOperator<Rate> globalize,
            Duration time) {}

    /** The set-up began at this {@link System#nanoTime}. */
    Solver(
            long began,
            Discretization discretization,
            Transcription transcription,
            Assembly assembly,
            Supervisor supervisor) {
        Components components = assembly.components();
        this.transcription = transcription;
        this.supervisor = supervisor;
        program = transcription.compile(components.compiler());
        double[] guess = transcription.start(program);
        start = components.algorithm().provides().contains(Trait.ROLLOUT) ? TrackingStart.of(program, guess) : guess;
        search = components.globalization().prepare(program, assembly.contextOf(components.globalization()));
        point = new Point(program);
        rows = new double[program.rows().size()];
        Context context = assembly.contextOf(components.globalization());
        setup = new Setup(
                discretization,
                components,
                context.tolerance(),
                components.discretizer().stream()
                        .mapToInt(rule -> rule.order(assembly.contextOf(rule)))
                        .findAny(),
                rate -> components.globalization().rate(rate, context),
                Duration.ofNanos(System.nanoTime() - began));
    }

    /** Solves from the model's guess. Earlier solves do not affect it. An interrupt of the thread cancels it. */
    public Solution solve() {
        supervisor.beginSolve();
        System.arraycopy(start, 0, point.x(), 0, start.length);
        forgetMultipliers();
        return solveFromPoint();
    }

    /**
     * Solves from a trajectory of the same problem, which may be on another mesh. It is interpolated, with its
     * multipliers, which an algorithm may use or estimate afresh.
     *
     * @throws InputException if the trajectory lacks one of the problem's unknowns or constraints
     */
    public Solution solve(Trajectory from) {
        supervisor.beginSolve();
        ((Transcribed) program).encode(from, point);
        return solveFromPoint();
    }

    private void forgetMultipliers() {
        Arrays.fill(point.y(), 0);
        Arrays.fill(point.z(), 0);
    }

    private Solution solveFromPoint() {
        Outcome outcome = transcription
                .conflict()
                .map(conflict -> new Outcome(Status.INFEASIBLE, conflict))
                .orElseGet(this::search);
        double objective = transcription.objective(program.evaluate(point.x(), rows));
        Trajectory trajectory = transcription.decode(point);
        return new Solution(setup, outcome, objective, supervisor, trajectory, supervisor.endSolve());
    }

    private Outcome search() {
        Outcome outcome = search.run(point, supervisor);
        for (int escape = 0; escape < ESCAPES && supervisor.isAtSaddle(); escape++) {
            SplittableRandom random = new SplittableRandom(escape);
            double[] x = point.x();
            for (int i = 0; i < x.length; i++) {
                x[i] += ESCAPE_DISTANCE * Math.max(1, Math.abs(x[i])) * random.nextDouble(-1, 1);
            }
            forgetMultipliers();
            supervisor.beginSearch();
            outcome = search.run(point, supervisor);
        }
        return transcription.explain(outcome, program, point.x(), setup.tolerance());
    }

    /** Ends the running solve at its next iterate, or else the next solve. Any thread may call it. */
    public void cancel() {
        supervisor.cancel();
    }
}
