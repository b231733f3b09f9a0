package io.costate.verification.matrix;

import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.Solution;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.Trajectory;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.plugin.Trait;
import io.costate.spi.problem.Problem;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An optimum of each discrete problem, found once: by the default components, or else under another globalization. */
final class References {
    /** A local method starts this far from the optimum, relative to each unknown's size. */
    private static final double DISTANCE = 1e-4;

    private final Costate costate;
    private final Duration patience;
    private final Map<List<Object>, AtomicReference<@Nullable Optional<Solution>>> solutions =
            new ConcurrentHashMap<>();

    References(Costate costate, Duration patience) {
        this.costate = costate;
        this.patience = patience;
    }

    Optional<Solution> of(Task task) {
        Cell cell = task.cell();
        Map<PluginKind, String> discretizer = new TreeMap<>(cell.components());
        discretizer.keySet().retainAll(Set.of(PluginKind.DISCRETIZER));
        AtomicReference<@Nullable Optional<Solution>> slot = solutions.computeIfAbsent(
                List.of(cell.problem(), cell.setting(), discretizer), key -> new AtomicReference<>());
        synchronized (slot) {
            Optional<Solution> solution = slot.get();
            if (solution == null) {
                solution = solve(task, discretizer).or(() -> byAnyGlobalization(task, discretizer));
                slot.set(solution);
            }
            return solution;
        }
    }

    /** Without an optimum to start near, every local method would be blamed for the one failure of the defaults. */
    private Optional<Solution> byAnyGlobalization(Task task, Map<PluginKind, String> discretizer) {
        for (Plugin globalization : costate.plugins(PluginKind.GLOBALIZATION)) {
            Map<PluginKind, String> components = new TreeMap<>(discretizer);
            components.put(PluginKind.GLOBALIZATION, globalization.id());
            Optional<Solution> found =
                    globalization.provides().contains(Trait.LOCAL) ? Optional.empty() : solve(task, components);
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    private Optional<Solution> solve(Task task, Map<PluginKind, String> components) {
        SolverBuilder builder = task.subject()
                .solver(costate, task.cell().setting(), components)
                .maxIterations(CellRunner.MOST_ITERATIONS);
        return Watchdog.run(
                () -> Optional.of(builder.prepare().solve()).filter(found -> found.status() == Status.OPTIMAL),
                patience,
                cause -> Optional.empty());
    }

    /** Moves each state, control and variable smoothly by a little, and keeps the multipliers. */
    static Trajectory near(Solution optimum) {
        Problem problem = optimum.discretization().problem();
        Trajectory trajectory = optimum.trajectory();
        Trajectory.Builder moved = trajectory.toBuilder();
        problem.states().forEach(state -> moved.state(state.name(), moved(trajectory.state(state.name()))));
        problem.controls().forEach(control -> moved.control(control.name(), moved(trajectory.control(control.name()))));
        problem.variables().forEach(v -> moved.variable(v.name(), trajectory.variable(v.name()) * (1 + DISTANCE)));
        return moved.build();
    }

    private static double[] moved(double[] values) {
        double size = Arrays.stream(values).map(Math::abs).max().orElse(0);
        Arrays.setAll(values, k -> values[k] + DISTANCE * size * Math.sin(5.0 * k / values.length));
        return values;
    }
}
