package io.costate.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import io.costate.reports.internal.Json;
import io.costate.spi.Accuracy;
import io.costate.spi.Components;
import io.costate.spi.Solution;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.discretize.Mesh;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Parameter;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.Residual;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A result as one JSON object. With the model, it holds all that is needed to check the result again, and {@link StoredResult} reads it. */
public final class ResultJson {
    private ResultJson() {}

    /** Writes the object and a line break. The writer is flushed and stays open. */
    public static void write(Result result, Writer out) throws IOException {
        Solution solution = result.solution();
        Problem problem = solution.discretization().problem();
        Json.document(out, json -> {
            summary(json, result);
            json.writeObjectFieldStart("kkt");
            for (Residual residual : result.assessment().residuals().all()) {
                Json.number(json, residual.name(), residual.value());
            }
            json.writeEndObject();
            mesh(json, solution.discretization().mesh());
            unknowns(json, problem, solution.trajectory());
            constraints(json, problem.constraints(), solution.trajectory());
            UnitsJson.write(json, problem, solution.trajectory().units());
            seconds(json, result);
        });
    }

    /** Writes the fields that say what was solved, by what, and how it ended. */
    static void summary(JsonGenerator json, Result result) throws IOException {
        Solution solution = result.solution();
        json.writeStringField("status", result.assessment().status().id());
        json.writeStringField("message", result.assessment().message());
        json.writeArrayFieldStart("warnings");
        for (String warning : result.warnings()) {
            json.writeString(warning);
        }
        json.writeEndArray();
        Json.number(json, "objective", solution.objective());
        accuracy(json, solution.accuracy().orElse(null));
        json.writeNumberField("iterations", solution.iterations());
        components(json, solution.components());
        if (solution.components().structure().isPresent()) {
            json.writeStringField("structure", solution.components().structure().get());
        }
        if (solution.kernels().isPresent()) {
            json.writeStringField("kernels", solution.kernels().get());
        }
        Json.texts(json, "options", result.solution().options());
        json.writeNumberField("intervals", solution.discretization().intervals());
        Json.number(json, "tolerance", solution.tolerance());
        parameters(json, solution.discretization().problem());
        Json.numbers(json, "figures", solution.figures());
        if (result.sensitivities().isPresent()) {
            Json.numbers(json, "sensitivities", result.sensitivities().get());
        }
    }

    private static void accuracy(JsonGenerator json, @Nullable Accuracy accuracy) throws IOException {
        if (accuracy == null) {
            json.writeNullField("accuracy");
            return;
        }
        json.writeObjectFieldStart("accuracy");
        Json.number(json, "wanted", accuracy.wanted());
        Json.number(json, "objectiveError", accuracy.objectiveError());
        Json.number(json, "violation", accuracy.violation());
        json.writeBooleanField("reached", accuracy.isReached());
        json.writeStringField("remark", accuracy.remark());
        json.writeEndObject();
    }

    /** The times would not give the fractions back to the last bit, nor at all if the horizon has collapsed. */
    private static void mesh(JsonGenerator json, Mesh mesh) throws IOException {
        if (!mesh.isEqual()) {
            Json.numbers(
                    json,
                    "mesh",
                    IntStream.rangeClosed(0, mesh.intervals())
                            .mapToDouble(mesh::fraction)
                            .toArray());
        }
    }

    static void seconds(JsonGenerator json, Result result) throws IOException {
        json.writeObjectFieldStart("seconds");
        Json.number(json, "setup", result.setupTime().toNanos() / 1e9);
        Json.number(json, "solve", result.solveTime().toNanos() / 1e9);
        json.writeEndObject();
    }

    static void components(JsonGenerator json, Components components) throws IOException {
        json.writeObjectFieldStart("components");
        json.writeStringField(
                "discretizer", components.discretizer().map(Plugin::id).orElse(null));
        json.writeStringField("algorithm", components.algorithm().id());
        json.writeStringField("linearSolver", components.linearSolver().id());
        json.writeStringField("globalization", components.globalization().id());
        json.writeStringField("compiler", components.compiler().id());
        json.writeEndObject();
    }

    private static void parameters(JsonGenerator json, Problem problem) throws IOException {
        json.writeObjectFieldStart("parameters");
        for (Parameter parameter : problem.parameters()) {
            double value =
                    parameter.symbol().substitute(problem.parameterValues()).value();
            Json.number(json, parameter.symbol().name(), value);
        }
        json.writeEndObject();
    }

    private static void unknowns(JsonGenerator json, Problem problem, Trajectory trajectory) throws IOException {
        Json.numbers(json, "time", trajectory.time());
        ControlGrid grid = trajectory.grid();
        if (!grid.isHeld()) {
            Json.numbers(
                    json,
                    "collocation",
                    IntStream.range(0, grid.size()).mapToDouble(grid::fraction).toArray());
            Json.numbers(json, "controlTime", trajectory.controlTime());
        }
        series(json, "states", problem.states(), trajectory::state);
        series(json, "controls", problem.controls(), trajectory::control);
        series(json, "costates", problem.states(), trajectory::costate);
        variables(json, problem, trajectory);
    }

    static void variables(JsonGenerator json, Problem problem, Trajectory trajectory) throws IOException {
        json.writeObjectFieldStart("variables");
        for (Unknown variable : problem.variables()) {
            Json.number(json, variable.name(), trajectory.variable(variable.name()));
        }
        json.writeEndObject();
    }

    private static void series(
            JsonGenerator json, String field, List<Unknown> unknowns, Function<String, double[]> source)
            throws IOException {
        json.writeObjectFieldStart(field);
        for (Unknown unknown : unknowns) {
            Json.numbers(json, unknown.name(), source.apply(unknown.name()));
        }
        json.writeEndObject();
    }

    private static void constraints(JsonGenerator json, List<Constraint> constraints, Trajectory trajectory)
            throws IOException {
        json.writeArrayFieldStart("constraints");
        for (int i = 0; i < constraints.size(); i++) {
            json.writeStartObject();
            json.writeStringField("text", constraints.get(i).text());
            json.writeNumberField("line", constraints.get(i).location().line());
            Json.numbers(json, "multipliers", trajectory.multipliers(i));
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
