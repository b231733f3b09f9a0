package io.costate.reports;

import io.costate.reports.internal.Text;
import io.costate.spi.InputException;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;

/** The point and the mesh in a result file, held against the unknowns and constraints of a problem. */
final class StoredTrajectory {
    private static final double TIME_ROUNDING = 1e-9;
    private static final int MOST_LISTED = 20;

    private final Path file;
    private final Problem problem;
    private final JsonValue root;

    StoredTrajectory(Path file, JsonValue root, Problem problem) {
        this.file = file;
        this.problem = problem;
        this.root = root;
    }

    Trajectory trajectory() {
        requireNames("states", problem.states());
        requireNames("controls", problem.controls());
        requireNames("variables", problem.variables());
        return trajectory(intervals());
    }

    private ControlGrid grid() {
        if (!root.has("collocation")) {
            return ControlGrid.HELD;
        }
        JsonValue field = root.field("collocation");
        try {
            return ControlGrid.of(field.finiteNumbers());
        } catch (IllegalArgumentException e) {
            throw field.damaged("is not a list of rising fractions of an interval");
        }
    }

    private Trajectory trajectory(int intervals) {
        ControlGrid grid = grid();
        Trajectory.Builder trajectory = Trajectory.builder(time(intervals)).grid(grid);
        for (String name : names(problem.states())) {
            trajectory.state(name, root.field("states").field(name).finiteNumbers(intervals + 1));
            trajectory.costate(name, root.field("costates").field(name).finiteNumbers(intervals + 1));
        }
        for (String name : names(problem.controls())) {
            trajectory.control(name, root.field("controls").field(name).finiteNumbers(intervals * grid.size()));
        }
        for (String name : names(problem.variables())) {
            trajectory.variable(name, root.field("variables").field(name).finiteNumber());
        }
        addMultipliers(trajectory, grid.points(intervals));
        return trajectory.units(UnitsJson.read(root, problem)).build();
    }

    private void requireNames(String field, List<Unknown> unknowns) {
        Set<?> stored = root.field(field).names();
        if (!stored.equals(Set.copyOf(names(unknowns)))) {
            throw foreign(
                    "it has the " + field + " " + listed(stored) + ", but the model has " + listed(names(unknowns)));
        }
    }

    private static String listed(Collection<?> names) {
        return names.stream().limit(MOST_LISTED).toList()
                + (names.size() > MOST_LISTED ? " and " + (names.size() - MOST_LISTED) + " more" : "");
    }

    private int intervals() {
        JsonValue field = root.field("intervals");
        double count = field.finiteNumber();
        if (problem.horizon().isNone()) {
            if (count != 0) {
                throw foreign("it has intervals, but the model has no time");
            }
            return 0;
        }
        if (count < 1 || count >= Integer.MAX_VALUE || count != Math.rint(count)) {
            throw field.damaged("is not a positive whole number");
        }
        return (int) count;
    }

    Mesh mesh() {
        if (!root.has("mesh")) {
            return Mesh.equal(Math.max(1, intervals()));
        }
        JsonValue field = root.field("mesh");
        double[] fractions = field.finiteNumbers(intervals() + 1);
        try {
            return Mesh.of(fractions);
        } catch (InputException e) {
            throw field.damaged("does not rise from 0 to 1");
        }
    }

    private double[] time(int intervals) {
        Mesh mesh = mesh();
        JsonValue field = root.field("time");
        double[] time = field.finiteNumbers(intervals + 1);
        double span = time[intervals] - time[0];
        double allowance = TIME_ROUNDING * (Math.abs(time[0]) + Math.abs(span));
        for (int node = 1; node < intervals; node++) {
            if (Math.abs(time[node] - time[0] - span * mesh.fraction(node)) > allowance) {
                throw field.damaged(
                        (mesh.isEqual() ? "is not evenly spaced" : "does not agree with 'mesh'") + " at node " + node);
            }
        }
        return time;
    }

    private void addMultipliers(Trajectory.Builder trajectory, int points) {
        List<JsonValue> stored = root.field("constraints").elements();
        List<Constraint> constraints = problem.constraints();
        if (stored.size() != constraints.size()) {
            throw foreign("it has " + stored.size() + " constraints, but the model has " + constraints.size());
        }
        for (int i = 0; i < stored.size(); i++) {
            Constraint constraint = constraints.get(i);
            String text = stored.get(i).field("text").text();
            if (!text.equals(constraint.text())) {
                throw foreign("it has the constraint '" + text + "' where the model has " + constraint);
            }
            int count = problem.scope(constraint) == Constraint.Scope.ONCE ? 1 : points;
            trajectory.multipliers(i, stored.get(i).field("multipliers").finiteNumbers(count));
        }
    }

    InputException foreign(String difference) {
        return new InputException(
                file + ": this is not a result of " + problem.name() + ": " + Text.visible(difference));
    }

    private static List<String> names(List<Unknown> unknowns) {
        return unknowns.stream().map(Unknown::name).toList();
    }
}
