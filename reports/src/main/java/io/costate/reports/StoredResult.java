package io.costate.reports;

import io.costate.reports.internal.Json;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.discretize.Discretization;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.problem.Problem;
import io.costate.verification.Evidence;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file that {@link ResultJson} wrote, as a start or as a claim to check. Immutable. Fields that this release does not
 * know are passed over. The others are examined when they are asked for, so each method throws {@link InputException}
 * if its part of the file is damaged or belongs to another model.
 */
public final class StoredResult {
    private static final double ROUNDING = 1e-12;

    private final Path file;
    private final JsonValue root;

    private StoredResult(Path file, JsonValue root) {
        this.file = file;
        this.root = root;
    }

    /**
     * Reads the whole file, and closes it.
     *
     * @throws InputException if it cannot be read, is no result, or has a newer format than this release's
     */
    public static StoredResult read(Path file) {
        JsonValue root = JsonFile.read(file);
        // The version comes first, since a newer format may have none of the other fields.
        if (root.has("formatVersion")) {
            requireKnown(file, root.field("formatVersion"));
        }
        if (!root.has("formatVersion") || !root.has("status")) {
            throw new InputException(file + ": this is not a result; write one with 'costate solve --json'");
        }
        return new StoredResult(file, root);
    }

    private static void requireKnown(Path file, JsonValue field) {
        double version = field.finiteNumber();
        if (version < 1 || version != Math.rint(version)) {
            throw field.damaged("is not a positive whole number");
        }
        if (version > Json.FORMAT_VERSION) {
            throw new InputException(file + ": a newer Costate wrote this file in formatVersion " + (long) version
                    + ", and this release reads formatVersion " + Json.FORMAT_VERSION
                    + " only; upgrade Costate, or write it anew with --json");
        }
    }

    /** Returns the status that the file claims. Nothing has checked it. */
    public Status status() {
        JsonValue field = root.field("status");
        return Stream.of(Status.values())
                .filter(status -> status.id().equals(field.text()))
                .findFirst()
                .orElseThrow(() -> field.damaged("is '" + field.text() + "', which is no status that Costate knows"));
    }

    /** Returns the objective that the file claims, in the model's own sign. It must be finite. */
    public double objective() {
        return root.field("objective").finiteNumber();
    }

    /** Returns the bound on the KKT residuals that the solve had. */
    public double tolerance() {
        JsonValue field = root.field("tolerance");
        if (field.finiteNumber() <= 0 || field.finiteNumber() >= 1) {
            throw field.damaged("is not above 0 and below 1");
        }
        return field.finiteNumber();
    }

    /** Returns the values with which to read the model. One that is not finite can only be the model's own. */
    public Map<String, Double> parameters() {
        JsonValue field = root.field("parameters");
        Map<String, Double> values = new LinkedHashMap<>();
        for (Object name : field.names()) {
            JsonValue value = field.field(name.toString());
            if (!value.isNull()) {
                values.put(name.toString(), value.finiteNumber());
            }
        }
        return Collections.unmodifiableMap(values);
    }

    /**
     * Returns the point and its multipliers, on the file's mesh. The problem must have the file's unknowns and
     * constraints, but may have other values of its parameters. The point need not be an optimum.
     */
    public Trajectory trajectory(Problem problem) {
        return new StoredTrajectory(file, root, problem).trajectory();
    }

    /**
     * Discretizes as the file says, and returns what the checks look at.
     *
     * @param problem the model, read with {@link #parameters}
     * @param tolerance the one to hold the result to, which need not be the file's
     */
    public Evidence evidence(Costate costate, Problem problem, double tolerance) {
        StoredTrajectory stored = new StoredTrajectory(file, root, problem);
        Trajectory trajectory = stored.trajectory();
        List<String> names = problem.parameters().stream()
                .map(parameter -> parameter.symbol().name())
                .toList();
        Set<?> storedNames = root.field("parameters").names();
        if (!storedNames.equals(Set.copyOf(names))) {
            throw stored.foreign("it has the parameters " + storedNames + ", but the model has " + names);
        }
        int intervals = trajectory.time().length - 1;
        Discretization discretization = discretize(costate.solver(problem), problem, stored.mesh());
        if (discretization.intervals() != intervals) {
            throw stored.foreign("it has " + intervals + " stages, but the model has " + discretization.intervals());
        }
        requireGrid(discretization.grid(), trajectory);
        return Evidence.of(discretization, trajectory, status(), objective(), tolerance);
    }

    /** Returns the discretizer's id. Only a problem in continuous time has one. */
    public Optional<String> discretizer() {
        JsonValue field = root.field("components").field("discretizer");
        return field.isNull() ? Optional.empty() : Optional.of(field.text());
    }

    private Discretization discretize(SolverBuilder builder, Problem problem, Mesh mesh) {
        if (problem.horizon().discrete()) {
            return builder.discretization();
        }
        String discretizer = root.field("components").field("discretizer").text();
        if (root.has("options")) {
            JsonValue options = root.field("options");
            options.names().stream()
                    .map(Object::toString)
                    .forEach(key -> builder.option(key, options.field(key).text()));
        }
        try {
            return builder.discretizer(discretizer).mesh(mesh).discretization();
        } catch (InputException e) {
            throw new InputException(file + ": its discretization cannot be made: " + e.getMessage());
        }
    }

    private void requireGrid(ControlGrid grid, Trajectory trajectory) {
        ControlGrid stored = trajectory.grid();
        if (grid.size() != stored.size()
                || IntStream.range(0, grid.size())
                        .anyMatch(j -> Math.abs(grid.fraction(j) - stored.fraction(j)) > ROUNDING)) {
            throw root.field("components").damaged("and 'options' give other collocation points than the file has");
        }
        if (!grid.isHeld()) {
            double[] expected = trajectory.controlTime();
            JsonValue field = root.field("controlTime");
            double[] times = field.finiteNumbers(expected.length);
            if (IntStream.range(0, times.length)
                    .anyMatch(i -> Math.abs(times[i] - expected[i]) > ROUNDING * Math.abs(expected[i]))) {
                throw field.damaged("does not agree with 'time' and 'collocation'");
            }
        }
    }
}
