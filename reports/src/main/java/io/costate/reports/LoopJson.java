package io.costate.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import io.costate.reports.internal.Json;
import io.costate.spi.Status;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.loop.Latency;
import io.costate.verification.loop.LoopResult;
import io.costate.verification.loop.LoopStep;
import io.costate.verification.loop.Plant;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A closed loop as one JSON object. */
public final class LoopJson {
    private LoopJson() {}

    /**
     * Writes the object and a line break. The writer is flushed and stays open.
     *
     * @param settings what the run was asked for, in the host's own words
     */
    public static void write(LoopResult result, Map<String, String> settings, Writer out) throws IOException {
        Problem problem = result.plant().problem();
        LoopPath path = new LoopPath(result);
        Json.document(out, json -> {
            summary(json, result, settings);
            Json.numbers(json, "time", path.time());
            json.writeObjectFieldStart("states");
            for (int i = 0; i < problem.states().size(); i++) {
                Json.numbers(json, problem.states().get(i).name(), path.state(i));
            }
            json.writeEndObject();
            inputs(json, "controls", problem.controls(), path);
            inputs(json, "variables", problem.variables(), path);
            steps(json, "steps", result.steps());
        });
    }

    static void summary(JsonGenerator json, LoopResult result, Map<String, String> settings) throws IOException {
        json.writeBooleanField("success", result.isSuccess());
        json.writeStringField("ending", result.ending().id());
        json.writeStringField("message", result.remark());
        Json.number(json, "cost", result.plant().cost());
        violation(json, "violation", result.plant().largestViolation(false));
        violation(json, "softViolation", result.plant().largestViolation(true));
        json.writeObjectFieldStart("statuses");
        for (Map.Entry<Status, Integer> count : result.statuses().entrySet()) {
            json.writeNumberField(count.getKey().id(), count.getValue());
        }
        json.writeEndObject();
        json.writeNumberField("failures", result.failures().size());
        ResultJson.components(json, result.first().components());
        json.writeNumberField("intervals", result.first().discretization().intervals());
        Json.texts(json, "settings", settings);
        Latency warm = result.warmLatency();
        json.writeObjectFieldStart("seconds");
        Json.number(json, "setup", result.first().setupTime().toNanos() / 1e9);
        Json.number(json, "cold", result.steps().get(0).seconds());
        for (int percent : new int[] {50, 90, 99}) {
            Json.number(json, "p" + percent, warm.percentile(percent));
        }
        Json.number(json, "max", warm.percentile(100));
        json.writeEndObject();
    }

    static void steps(JsonGenerator json, String field, List<LoopStep> steps) throws IOException {
        Json.objects(json, field, steps, step -> {
            json.writeNumberField("step", step.number());
            Json.number(json, "time", step.time());
            json.writeStringField("status", step.status().id());
            json.writeStringField("message", step.message());
            json.writeNumberField("iterations", step.iterations());
            Json.number(json, "seconds", step.seconds());
        });
    }

    private static void violation(JsonGenerator json, String field, Optional<Plant.Violation> largest)
            throws IOException {
        json.writeObjectFieldStart(field);
        Json.number(json, "amount", largest.map(Plant.Violation::amount).orElse(0.0));
        json.writeStringField(
                "constraint",
                largest.map(found -> found.limit().constraint().toString()).orElse(null));
        Json.number(json, "time", largest.map(Plant.Violation::time).orElse(Double.NaN));
        json.writeEndObject();
    }

    private static void inputs(JsonGenerator json, String field, List<Unknown> unknowns, LoopPath path)
            throws IOException {
        json.writeObjectFieldStart(field);
        for (Unknown unknown : unknowns) {
            Json.numbers(json, unknown.name(), path.input(unknown.name()));
        }
        json.writeEndObject();
    }
}
