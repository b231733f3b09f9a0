package io.costate.verification.loop;

import io.costate.spi.Solution;
import io.costate.spi.Status;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The record of a closed loop. It is immutable, but for the plant. */
public final class LoopResult {
    private final Plant plant;
    private final Solution first;
    private final List<LoopStep> steps;
    private final Ending ending;
    private final String remark;

    /** Why a run ended. */
    public enum Ending {
        /** All steps were taken. */
        COMPLETED,
        /** A free horizon was used up, so nothing is left to control. */
        FINISHED,
        /** There was no plan, the plant could not be followed, or the thread was interrupted. */
        STOPPED;

        /** Returns the name in reports, such as {@code completed}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    LoopResult(Plant plant, Solution first, List<LoopStep> steps, Ending ending, String remark) {
        this.plant = plant;
        this.first = first;
        this.steps = List.copyOf(steps);
        this.ending = ending;
        this.remark = remark;
    }

    /** Returns the plant as the run left it, with its cost and its violations. */
    public Plant plant() {
        return plant;
    }

    /** Returns the first, cold solve, which tells the components and the mesh. */
    public Solution first() {
        return first;
    }

    /** Returns the steps, of which there is at least one. */
    public List<LoopStep> steps() {
        return steps;
    }

    public Ending ending() {
        return ending;
    }

    /** Returns why the run ended early, a caution about it, or the empty string. */
    public String remark() {
        return remark;
    }

    /** Returns the steps that are {@linkplain LoopStep#isFailure failures}. */
    public List<LoopStep> failures() {
        return steps.stream().filter(LoopStep::isFailure).toList();
    }

    /** Tells whether the run was not stopped, and no step failed. */
    public boolean isSuccess() {
        return ending != Ending.STOPPED && failures().isEmpty();
    }

    /** Counts the steps of each status that occurred. */
    public Map<Status, Integer> statuses() {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        steps.forEach(step -> counts.merge(step.status(), 1, Integer::sum));
        return counts;
    }

    /** Returns the latency of all steps but the cold first. */
    public Latency warmLatency() {
        return new Latency(steps.stream().skip(1).mapToDouble(LoopStep::seconds).toArray());
    }
}
