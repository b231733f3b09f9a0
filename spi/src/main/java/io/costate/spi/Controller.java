package io.costate.spi;

import io.costate.spi.expr.Series;
import io.costate.spi.internal.ClosedLoop;
import io.costate.spi.problem.Problem;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Model predictive control. It keeps a plan, with its multipliers, and starts each solve from it. After the first few
 * steps nothing is allocated, but by {@link #solution}, {@link #sensitivity}, and a solve that meets trouble. It serves
 * one thread, but for {@link #cancel}. Arrays follow the order of the problem's states and controls.
 *
 * <pre>{@code
 * Controller controller = costate.solver(problem).intervals(40).controller();
 * while (running) {
 *     controller.measure(x);
 *     Status status = controller.solve();
 *     controller.control(u);
 *     controller.shift();
 * }
 * }</pre>
 */
public final class Controller {
    private static final Budget ONE_ITERATION = new Budget(1, false);

    private final Solver solver;
    private final String[] measured;
    /** The places of the controls that a plant takes, among all. The others are slacks. */
    private final int[] applied;

    private final double[] allControls;
    private final double[][] allGains;
    private @Nullable Plan plan;
    private double elapsed;

    Controller(Solver solver, Problem problem) {
        this.solver = solver;
        measured = problem.states().stream().map(ClosedLoop::measured).toArray(String[]::new);
        int controls = problem.controls().size();
        applied = IntStream.range(0, controls)
                .filter(j -> !problem.isSlack(problem.controls().get(j)))
                .toArray();
        allControls = new double[controls];
        allGains = new double[controls][measured.length];
    }

    /**
     * Sets the states from which the horizon starts, in the order of their declaration. Until then they are the model's
     * initial ones.
     *
     * @throws InputException if one is not finite, or their number is wrong
     */
    public void measure(double[] states) {
        requireLength(states.length, measured.length, "states");
        for (int i = 0; i < states.length; i++) {
            solver.set(measured[i], states[i]);
        }
    }

    /** Writes the states from which the horizon starts. */
    public void states(double[] out) {
        requireLength(out.length, measured.length, "states");
        for (int i = 0; i < out.length; i++) {
            out[i] = solver.adjustables().value(measured[i]);
        }
    }

    /** As {@link Solver#set(String, double)}. */
    public void set(String parameter, double value) {
        solver.set(parameter, value);
    }

    /** As {@link Solver#set(Series)}. Its times include those {@link #elapsed}. */
    public void set(Series series) {
        solver.set(series);
    }

    /** As {@link Solver#set(String, double[])}, for the nodes of the horizon as it now lies. */
    public void set(String series, double[] atNodes) {
        solver.set(series, atNodes, elapsed);
    }

    /**
     * Solves within the builder's limits: from the plan, or from the model's guess if there is none. The result becomes
     * the plan if it is optimal, acceptable or {@linkplain Status#isCutShort cut short}. Otherwise the old plan stands.
     */
    public Status solve() {
        return solve(solver.budget());
    }

    /**
     * Takes one iteration from the plan, as a real-time controller does. That ends as {@link Status#ITERATION_LIMIT}
     * unless it reaches the optimum. Without a plan it does what {@link #solve} does.
     */
    public Status iterate() {
        return solve(ONE_ITERATION);
    }

    private Status solve(Budget budget) {
        Status status;
        if (plan == null) {
            status = solver.runFromGuess();
        } else {
            plan.load();
            status = solver.runFromPoint(budget);
        }
        if (status == Status.OPTIMAL || status == Status.ACCEPTABLE || status.isCutShort()) {
            plan = plan == null ? new Plan(solver.engine()) : plan;
            plan.keep();
        }
        return status;
    }

    /** Tells whether a solve has made a plan. Until then, the methods that read it throw IllegalStateException. */
    public boolean hasPlan() {
        return plan != null;
    }

    /**
     * Writes the controls to hold over the next step, without the slacks of soft constraints. Of a collocated control,
     * that is its value in the middle.
     */
    public void control(double[] out) {
        requireLength(out.length, applied.length, "controls");
        plan().control(allControls);
        for (int j = 0; j < out.length; j++) {
            out[j] = allControls[applied[j]];
        }
    }

    /**
     * Writes the derivative of {@link #control} in the measured states at the last solve, with a row for each control.
     * It costs a factorization, and a solve for each control.
     *
     * @throws IllegalStateException if anything was set, measured or shifted since, or if that point is no strict
     *     minimum of its Newton system
     */
    public void gain(double[][] out) {
        requireLength(out.length, applied.length, "controls");
        for (double[] row : out) {
            requireLength(row.length, measured.length, "states");
        }
        Plan solved = plan();
        solver.requireCurrent();
        solved.gain(allGains);
        for (int j = 0; j < out.length; j++) {
            System.arraycopy(allGains[applied[j]], 0, out[j], 0, measured.length);
        }
    }

    /** Returns the length of the next step: the plan's first interval. */
    public double stepLength() {
        return plan().stepLength();
    }

    /** Returns the sum of the steps that were shifted. Formulas and series see the horizon's time plus this. */
    public double elapsed() {
        return elapsed;
    }

    /** Moves on by one step. The plan loses its first interval and repeats its last, and predicts the states. */
    public void shift() {
        elapsed += stepLength();
        solver.set(ClosedLoop.ELAPSED, elapsed);
        plan().shift();
        for (int i = 0; i < measured.length; i++) {
            solver.set(measured[i], plan().state(i));
        }
    }

    /** Drops the plan, so that the next solve starts from the model's guess. */
    public void reset() {
        plan = null;
    }

    /** Returns the iterations of the last solve. */
    public int iterations() {
        return solver.iterations();
    }

    /**
     * Describes the last solve, with times counted as in the model.
     *
     * @throws IllegalStateException if anything was set, measured or shifted since
     */
    public Solution solution() {
        return solver.solution();
    }

    /** As {@link Solver#sensitivity}. The measured state {@code x} is the parameter {@code initial(x)}. */
    public Sensitivity sensitivity() {
        return solver.sensitivity();
    }

    /** As {@link Solver#cancel}. */
    public void cancel() {
        solver.cancel();
    }

    private Plan plan() {
        if (plan == null) {
            throw new IllegalStateException("there is no plan yet; solve first, and look at the status");
        }
        return plan;
    }

    private static void requireLength(int found, int needed, String what) {
        if (found != needed) {
            throw new InputException("the model has " + needed + " " + what + ", but the array has " + found);
        }
    }
}
