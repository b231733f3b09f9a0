package io.costate.verification.loop;

import io.costate.spi.InputException;
import io.costate.spi.Trajectory;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.replay.Formulas;
import io.costate.verification.replay.Replay;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The thing that a controller controls: a problem's own formulas under held controls, with no discretizer. Continuous
 * time is integrated by an adaptive method to 1e-12, and discrete time is stepped exactly. It serves one thread.
 */
public final class Plant {
    /** Constraints are looked at after each of so many equal parts of a step. */
    private static final int PARTS = 4;

    private final Problem problem;
    private final List<Limit> limits;
    private final @Nullable Violation[] worst;
    private final double[] initial;

    /** The states, and after them each integral so far. */
    private final double[] state;

    private double time;
    private @Nullable Moment first;
    private @Nullable Trajectory held;

    /** A path constraint as it binds the plant: {@code lower <= body <= upper}, with no slack. Costate alone implements it. */
    public interface Limit {
        /** Returns the constraint as it was stated, with its text and its line. */
        Constraint constraint();

        Expr body();

        /** Returns the lower limit, which may be infinite. */
        double lower();

        /** Returns the upper limit, which may be infinite. */
        double upper();

        /** Tells whether the model lets the constraint be missed at a price. */
        boolean isSoft();
    }

    /** By how much a limit was missed, and when. Costate alone implements it. */
    public interface Violation {
        Limit limit();

        /** Returns the distance in the model's units, or NaN where the constraint has no value. */
        double amount();

        double time();
    }

    private record Miss(Limit limit, double amount, double time) implements Violation {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Moment(Trajectory held, double time, double[] states) {}

    /**
     * Makes a plant at the problem's initial states, and at the start of its horizon.
     *
     * @throws InputException if the problem leaves either open
     */
    public Plant(Problem stated) {
        Horizon horizon = stated.horizon();
        Expr start = horizon.start().substitute(stated.parameterValues());
        if (!start.isConstant()) {
            throw new InputException(
                    horizon.location(), "a plant needs a time to start at, but this horizon's start is free; fix it");
        }
        time = start.value();
        // Windows move with the horizon, so the plant never gets into one that opens later.
        SoftLimits soft = new SoftLimits(
                stated,
                constraint -> constraint
                        .window()
                        .map(window -> window.from().substitute(stated.parameterValues()))
                        .map(from -> from.isConstant() && from.value() <= start.value() + (horizon.discrete() ? 1 : 0))
                        .orElse(true));
        problem = soft.problem();
        limits = soft.limits();
        worst = new Violation[limits.size()];
        initial = InitialStates.of(stated);
        state = Arrays.copyOf(
                initial, initial.length + functionals(Functional.Kind.INTEGRAL).size());
    }

    /** Returns the dynamics and the cost. The controls and variables are the stated ones, without slacks. */
    public Problem problem() {
        return problem;
    }

    /** Returns the path constraints, but for those whose window opens later in the horizon. */
    public List<Limit> limits() {
        return limits;
    }

    /** Returns the present time, on the axis of the horizon. */
    public double time() {
        return time;
    }

    /** Returns a copy of the present states, in the problem's order. */
    public double[] states() {
        return Arrays.copyOf(state, initial.length);
    }

    /** Moves one state at once, as a disturbance or another start does. */
    public void setState(int index, double value) {
        state[Objects.checkIndex(index, initial.length)] = value;
    }

    /**
     * Holds the controls and the variables, given by name, for a step. If the states cannot be followed to its end, the
     * plant stays as it was and the answer is false.
     */
    public boolean advance(double length, Map<String, Double> inputs) {
        Trajectory step = step(length, inputs);
        Replay replay = new Replay(problem, step);
        int parts = problem.horizon().discrete() ? 1 : PARTS;
        double[][] reached = new double[parts + 1][];
        reached[0] = state.clone();
        for (int part = 1; part <= parts; part++) {
            reached[part] = reached[part - 1].clone();
            if (!replay.advance(0, (part - 1.0) / parts, (double) part / parts, reached[part])
                    || !Arrays.stream(reached[part], 0, initial.length).allMatch(Double::isFinite)) {
                return false;
            }
        }
        Formulas bodies =
                new Formulas(problem, step, limits.stream().map(Limit::body).toList());
        for (int part = 0; part <= parts; part++) {
            double now = replay.timeAt(0, (double) part / parts);
            watch(bodies.at(0, now, reached[part]), now, problem.horizon().discrete() && part > 0);
        }
        first = first == null ? new Moment(step, time, reached[0]) : first;
        held = step;
        System.arraycopy(reached[parts], 0, state, 0, state.length);
        time += length;
        return true;
    }

    private Trajectory step(double length, Map<String, Double> inputs) {
        Trajectory.Builder step = Trajectory.builder(new double[] {time, time + length});
        for (int i = 0; i < initial.length; i++) {
            step.state(problem.states().get(i).name(), new double[] {state[i], state[i]});
        }
        problem.controls().forEach(control -> step.control(control.name(), new double[] {input(control, inputs)}));
        problem.variables().forEach(variable -> step.variable(variable.name(), input(variable, inputs)));
        return step.build();
    }

    private static double input(Unknown unknown, Map<String, Double> inputs) {
        Double value = inputs.get(unknown.name());
        if (value == null) {
            throw new InputException("the plant needs a value for '" + unknown.name() + "'");
        }
        return value;
    }

    /** At the next stage of discrete time the controls are no longer held, so only constraints on states apply. */
    private void watch(double[] bodies, double now, boolean statesOnly) {
        for (int i = 0; i < bodies.length; i++) {
            Limit limit = limits.get(i);
            Violation before = worst[i];
            double amount = Math.max(limit.lower() - bodies[i], bodies[i] - limit.upper());
            if (Double.compare(amount, before == null ? 0 : before.amount()) > 0
                    && !(statesOnly && usesControl(limit))) {
                worst[i] = new Miss(limit, amount, now);
            }
        }
    }

    private boolean usesControl(Limit limit) {
        Set<Expr> symbols = limit.body().symbols();
        return problem.controls().stream().anyMatch(control -> symbols.contains(control.symbol()));
    }

    /** Returns the largest violation so far of the soft limits, or of the hard ones. */
    public Optional<Violation> largestViolation(boolean ofSoft) {
        return Arrays.stream(worst)
                .flatMap(Stream::ofNullable)
                .filter(violation -> violation.limit().isSoft() == ofSoft)
                .max(Comparator.comparingDouble(Violation::amount));
    }

    /**
     * Returns the objective with the run so far in place of the horizon, or NaN before the first step. Variables have their
     * last values, but one that is the end of the horizon is the present time.
     */
    public double cost() {
        if (first == null || held == null) {
            return Double.NaN;
        }
        Formulas objective =
                new Formulas(problem, held, List.of(problem.objective().expr()));
        objective.set(problem.horizon().end(), time);
        observe(Functional.Kind.INITIAL, first, objective);
        observe(Functional.Kind.FINAL, new Moment(held, time, state), objective);
        List<Functional> integrals = functionals(Functional.Kind.INTEGRAL);
        for (int j = 0; j < integrals.size(); j++) {
            objective.set(integrals.get(j).symbol(), state[initial.length + j]);
        }
        return objective.evaluate()[0];
    }

    private void observe(Functional.Kind end, Moment moment, Formulas objective) {
        List<Functional> ends = functionals(end);
        List<Expr> operands = ends.stream().map(f -> f.operand().expr()).toList();
        double[] values = new Formulas(problem, moment.held(), operands).at(0, moment.time(), moment.states());
        for (int j = 0; j < values.length; j++) {
            objective.set(ends.get(j).symbol(), values[j]);
        }
    }

    private List<Functional> functionals(Functional.Kind kind) {
        return problem.functionals().stream().filter(f -> f.kind() == kind).toList();
    }
}
