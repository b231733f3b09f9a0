package io.costate.verification;

import io.costate.spi.Costate;
import io.costate.spi.Solution;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.Discretization;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private final Map<Class<?>, Object> shared = new HashMap<>();

    /** The solve behind a result. Immutable. */
    public static final class Run {
        private final Solution solution;
        private final List<Trajectory> iterates;
        private final Costate plugins;
        private final Function<Costate, SolverBuilder> solver;

        private Run(
                Solution solution,
                List<Trajectory> iterates,
                Costate plugins,
                Function<Costate, SolverBuilder> solver) {
            this.solution = solution;
            this.iterates = List.copyOf(iterates);
            this.plugins = plugins;
            this.solver = solver;
        }

        /**
         * Describes a solve whose iterates are not known.
         *
         * @param solver makes a new builder from any plugins, with the solve's problem, mesh, components and options
         */
        public static Run of(Solution solution, Costate plugins, Function<Costate, SolverBuilder> solver) {
            return new Run(solution, List.of(), plugins, solver);
        }

        /** Returns this run with its {@linkplain #iterates last iterates}. */
        public Run withIterates(List<Trajectory> last) {
            return new Run(solution, last, plugins, solver);
        }

        public Solution solution() {
            return solution;
        }

        /** Returns the last iterates in order, with only whole, unshifted steps between them. There may be none. */
        public List<Trajectory> iterates() {
            return iterates;
        }

        /** Returns the plugins that the solve chose from. */
        public Costate plugins() {
            return plugins;
        }

        /** Returns a new builder with the solve's problem, mesh, components and options, for the check to change. */
        public SolverBuilder solver() {
            return solver(plugins);
        }

        /** Does the same with other plugins, such as {@code plugins().with(spy)}. */
        public SolverBuilder solver(Costate others) {
            return solver.apply(others);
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

    /** Takes the result of a solve. */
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

    /** Returns the tolerance that was asked for. */
    public double tolerance() {
        return tolerance;
    }

    /** Returns the solve, or nothing for a stored result. */
    public Optional<Run> run() {
        return Optional.ofNullable(run);
    }

    /** Returns the bound on the residuals that the status claims: the tolerance, or that of an acceptable result. */
    public double errorBound() {
        return status == Status.ACCEPTABLE ? Status.acceptableError(tolerance) : tolerance;
    }

    /** Returns a costly, immutable measurement that several checks need. The first to ask for a type makes it. */
    public synchronized <T> T shared(Class<T> type, Function<Evidence, T> measure) {
        if (!shared.containsKey(type)) {
            shared.put(type, measure.apply(this));
        }
        return type.cast(Objects.requireNonNull(shared.get(type)));
    }
}
