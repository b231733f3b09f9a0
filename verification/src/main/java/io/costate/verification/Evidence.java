package io.costate.verification;

import io.costate.spi.Costate;
import io.costate.spi.Solution;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a check may look at: a claimed result, and whatever else is known of how it came about. Immutable. */
public final class Evidence {
    private final Discretization discretization;
    private final Trajectory trajectory;
    private final Status status;
    private final double objective;
    private final double tolerance;
    private final @Nullable Run run;
    private @Nullable LocalShape shape;

    /**
     * The solve behind a result.
     *
     * @param iterates the last ones, in order, with only whole, unshifted steps between them
     * @param solver makes a builder from these plugins, with the solve's problem, mesh, components and options
     */
    public record Run(
            Solution solution, List<Trajectory> iterates, Costate plugins, Function<Costate, SolverBuilder> solver) {
        public Run {
            iterates = List.copyOf(iterates);
        }
    }

    private Evidence(
            Discretization discretization,
            Trajectory trajectory,
            Status status,
            double objective,
            double tolerance,
            @Nullable Run run) {
        this.discretization = discretization;
        this.trajectory = trajectory;
        this.status = status;
        this.objective = objective;
        this.tolerance = tolerance;
        this.run = run;
    }

    public static Evidence of(Run run) {
        Solution solution = run.solution();
        return new Evidence(
                solution.discretization(),
                solution.trajectory(),
                solution.status(),
                solution.objective(),
                solution.tolerance(),
                run);
    }

    /** Takes a stored result, of whose solve nothing else is known. */
    public static Evidence of(
            Discretization discretization, Trajectory trajectory, Status status, double objective, double tolerance) {
        return new Evidence(discretization, trajectory, status, objective, tolerance, null);
    }

    public Discretization discretization() {
        return discretization;
    }

    public Trajectory trajectory() {
        return trajectory;
    }

    /** Returns the status that is claimed. */
    public Status status() {
        return status;
    }

    /** Returns the objective that is claimed, in the user's sign. */
    public double objective() {
        return objective;
    }

    public double tolerance() {
        return tolerance;
    }

    public Optional<Run> run() {
        return Optional.ofNullable(run);
    }

    /** Returns the bound on the residuals that the status claims. */
    double accuracy() {
        return status == Status.ACCEPTABLE ? Status.acceptableError(tolerance) : tolerance;
    }

    /** Three checks need the shape, so it is computed once. */
    synchronized LocalShape shape() {
        if (shape == null) {
            shape = Reduction.of(discretization, trajectory, accuracy());
        }
        return shape;
    }
}
