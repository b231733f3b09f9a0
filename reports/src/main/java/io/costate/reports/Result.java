package io.costate.reports;

import io.costate.spi.Solution;
import io.costate.verification.Assessment;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What a report shows: a solution, the verdict of the independent check on it, and the times. Immutable. */
public final class Result {
    private final Solution solution;
    private final Assessment assessment;
    private final Duration setupTime;
    private final Duration solveTime;
    private final Map<String, String> options;

    private Result(
            Solution solution,
            Assessment assessment,
            Duration setupTime,
            Duration solveTime,
            Map<String, String> options) {
        this.solution = solution;
        this.assessment = assessment;
        this.setupTime = setupTime;
        this.solveTime = solveTime;
        this.options = options;
    }

    /** Checks a solution. No report can be made of one that was not checked. */
    public static Result of(Solution solution) {
        return new Result(solution, Assessment.of(solution), solution.setupTime(), solution.solveTime(), Map.of());
    }

    /** Returns this result with times that the host measured, such as the median of several solves. */
    public Result withTimes(Duration setup, Duration solve) {
        return new Result(solution, assessment, setup, solve, options);
    }

    /** Returns this result with the options that were set. A discretizer's are needed to check a stored result. */
    public Result withOptions(Map<String, String> set) {
        return new Result(solution, assessment, setupTime, solveTime, Collections.unmodifiableMap(new TreeMap<>(set)));
    }

    public Map<String, String> options() {
        return options;
    }

    /** Returns the solution. Its status is the solver's claim; the one to report is that of {@link #assessment}. */
    public Solution solution() {
        return solution;
    }

    public Assessment assessment() {
        return assessment;
    }

    public double setupSeconds() {
        return setupTime.toNanos() / 1e9;
    }

    public double solveSeconds() {
        return solveTime.toNanos() / 1e9;
    }
}
