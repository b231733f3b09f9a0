package io.costate.verification.loop;

import io.costate.spi.Controller;
import io.costate.spi.InputException;
import io.costate.spi.Solution;
import io.costate.spi.Status;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.Assessment;
import io.costate.verification.loop.LoopResult.Ending;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Simulation}: measure, solve, check, apply, shift. */
final class Loop {
    /** A full explanation takes further solves, so only the first failures get one. */
    private static final int EXPLAINED = 3;

    private static final int MOST_NAMED = 4;

    private final Simulation setup;
    private final Plant plant;
    private final Problem model;
    private final Timekeeper timekeeper = new Timekeeper();
    private final Controller controller;
    private final Random random;
    private final double[] controls;
    private final Map<String, Double> inputs = new HashMap<>();
    private final List<LoopStep> steps = new ArrayList<>();
    private final int intervals;
    private final boolean hasFreeHorizon;
    private final SeriesEnd seriesEnd;
    private String remark = "";
    private @Nullable Solution first;
    private double firstLength;
    private int plannedAt;
    private int failures;

    private record End(Ending ending, String remark) {}

    Loop(Simulation setup) {
        this.setup = setup;
        plant = setup.plant;
        Discretization discretization = setup.builder.discretization();
        model = discretization.problem();
        intervals = discretization.intervals();
        hasFreeHorizon =
                !model.horizon().end().substitute(model.parameterValues()).isConstant();
        seriesEnd = new SeriesEnd(model);
        requireSameUnknowns();
        controller = setup.builder
                .maxIterations(Budget.NONE.iterations())
                .timeLimit(Duration.ofNanos(Budget.NONE.nanoseconds()))
                .onIteration(timekeeper)
                .controller();
        timekeeper.cancelBy(controller::cancel);
        random = new Random(setup.seed);
        controls = new double[plant.problem().controls().size()];
    }

    private void requireSameUnknowns() {
        Problem own = new Plant(model).problem();
        Problem other = plant.problem();
        if (!names(own.states()).equals(names(other.states()))
                || !names(own.controls()).equals(names(other.controls()))
                || !names(own.variables()).equals(names(other.variables()))) {
            throw new InputException("the plant has other unknowns than the model; give both the same sizes");
        }
    }

    private static List<String> names(List<Unknown> unknowns) {
        return unknowns.stream().map(Unknown::name).toList();
    }

    LoopResult run(int count, IntConsumer progress) {
        if (!hasFreeHorizon) {
            Expr span = model.horizon().end().minus(model.horizon().start());
            seriesEnd.require(
                    plant.time(), span.substitute(model.parameterValues()).value() / intervals, count);
        }
        End end = null;
        for (int number = 1; number <= count && end == null; number++) {
            end = step(number);
            progress.accept(number);
        }
        end = end == null ? new End(Ending.COMPLETED, remark) : end;
        return new LoopResult(plant, Objects.requireNonNull(first), steps, end.ending(), end.remark());
    }

    /** Takes a step, and returns the end of the run if that is it. */
    private @Nullable End step(int number) {
        double[] states = plant.states();
        double[] measured = new double[states.length];
        for (int i = 0; i < states.length; i++) {
            // Both are always drawn, so that one seed gives the same disturbances with any noise.
            states[i] += (number == 1 ? 0 : setup.disturbance[i]) * random.nextGaussian();
            measured[i] = states[i] + setup.noise[i] * random.nextGaussian();
            plant.setState(i, states[i]);
        }
        double time = plant.time();
        LoopStep.Solve solve = solve(number, measured);
        End end;
        Map<String, Double> applied = new HashMap<>();
        if (!controller.hasPlan()) {
            end = new End(Ending.STOPPED, "the first solve gave no plan");
        } else if (Thread.currentThread().isInterrupted()) {
            end = new End(Ending.STOPPED, "interrupted");
        } else {
            end = apply(number, applied);
        }
        steps.add(new LoopStep(number, time, states, applied, solve));
        return end;
    }

    private LoopStep.Solve solve(int number, double[] measured) {
        timekeeper.begin(number == 1 ? setup.cold : setup.warm);
        if (number > 1) {
            controller.shift();
        }
        controller.measure(measured);
        Status claim = setup.isRealTime ? controller.iterate() : controller.solve();
        if (controller.hasPlan()) {
            controller.control(controls);
        }
        double seconds = timekeeper.nanoseconds() / 1e9;

        Solution solution = controller.solution();
        boolean isNewPlan = claim == Status.OPTIMAL || claim == Status.ACCEPTABLE || claim.isCutShort();
        if (isNewPlan) {
            plannedAt = number;
            model.variables()
                    .forEach(v -> inputs.put(v.name(), solution.trajectory().variable(v.name())));
        }
        Status status = timekeeper.explain(claim);
        boolean isAsAsked = status == Status.TIME_LIMIT
                || (status == Status.ITERATION_LIMIT && (setup.isRealTime || setup.warm.limitsIterations()));
        if (number == 1) {
            first = solution;
        } else if (isAsAsked) {
            return new LoopStep.Solve(status, false, "", controller.iterations(), seconds);
        }
        return checked(solution, isNewPlan, seconds);
    }

    private LoopStep.Solve checked(Solution solution, boolean isNewPlan, double seconds) {
        Status status = timekeeper.explain(solution.status());
        String cause;
        if (status == Status.OPTIMAL || status == Status.ACCEPTABLE) {
            // The first step also confirms the units, which the controller keeps.
            Assessment assessment = steps.isEmpty() ? Assessment.of(solution) : Assessment.of(controller);
            status = assessment.status();
            cause = assessment.message();
        } else if (status.isCutShort()) {
            cause = "cut short after " + solution.iterations() + " iterations";
        } else {
            cause = failures < EXPLAINED ? solution.message() : solution.reason();
        }
        if (status == Status.OPTIMAL) {
            return new LoopStep.Solve(status, false, "", solution.iterations(), seconds);
        }
        failures++;
        String instead = isNewPlan
                ? "its control was applied all the same"
                : plannedAt == 0 ? "no control was applied" : "the plan of step " + plannedAt + " was followed instead";
        return new LoopStep.Solve(status, true, cause + "; " + instead + applied(), solution.iterations(), seconds);
    }

    /**
     * A free horizon loses a fixed share in each step, and would never end. So once all of it is no longer than the first
     * step, the rest of the plan is played out in this one, and the mean of its controls is recorded.
     */
    private @Nullable End apply(int number, Map<String, Double> applied) {
        double length = controller.stepLength();
        firstLength = number == 1 ? length : firstLength;
        int left = intervals - (number - plannedAt);
        boolean isLast = hasFreeHorizon && (left <= 1 || left * length <= firstLength);
        int parts = isLast ? left : 1;
        List<String> names = names(plant.problem().controls());
        applied.putAll(inputs);
        names.forEach(name -> applied.put(name, 0.0));
        Optional<String> obstacle = seriesEnd.obstacle(plant.time() + parts * length);
        if (obstacle.isPresent()) {
            return new End(Ending.STOPPED, obstacle.get());
        }
        if (remark.isEmpty()) {
            remark = seriesEnd.remark(number, plant.time() + left * length).orElse("");
        }
        for (int part = 0; part < parts; part++) {
            if (part > 0) {
                controller.shift();
                controller.control(controls);
            }
            for (int j = 0; j < controls.length; j++) {
                inputs.put(names.get(j), controls[j]);
                applied.merge(names.get(j), controls[j] / parts, Double::sum);
            }
            if (!plant.advance(Math.max(0, length), inputs)) {
                return new End(
                        Ending.STOPPED,
                        "the plant cannot be followed through step " + number
                                + ": its states escape, leave the domain of its formulas, or change too fast");
            }
        }
        return isLast ? new End(Ending.FINISHED, "the free horizon is used up") : null;
    }

    /** Names the controls of the plan, if there is one and they are few. */
    private String applied() {
        List<String> names = names(plant.problem().controls());
        return plannedAt == 0 || names.isEmpty() || names.size() > MOST_NAMED
                ? ""
                : names.stream()
                        .map(name -> String.format(Locale.ROOT, "%s = %.6g", name, controls[names.indexOf(name)]))
                        .collect(Collectors.joining(", ", " (", ")"));
    }
}
