package io.costate.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import io.costate.reports.internal.Curve;
import io.costate.reports.internal.Json;
import io.costate.reports.internal.Page;
import io.costate.reports.internal.Versions;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.loop.LoopResult;
import io.costate.verification.loop.LoopStep;
import io.costate.verification.loop.Plant;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A closed loop as a self-contained HTML page: the verdict, what the plant did, and the work of each step. */
public final class LoopPage {
    private static final int MOST_FAILURES_LISTED = 200;

    private final JsonGenerator json;
    private final LoopResult result;
    private final LoopPath path;
    private final References references;
    private final double[] time;
    private final int points;
    private final List<Expr> otherSeries;
    private final List<Plant.Limit> otherLimits;

    private LoopPage(JsonGenerator json, LoopResult result) {
        this.json = json;
        this.result = result;
        Plant plant = result.plant();
        path = new LoopPath(result);
        references = new References(plant);
        time = path.time();
        otherSeries = new ArrayList<>(references.all());
        otherLimits = new ArrayList<>(plant.limits());
        points = Curve.points(
                plant.states().length + plant.problem().controls().size() + otherSeries.size() + otherLimits.size());
    }

    /** Writes the page, with the settings as {@link LoopJson} takes them. The writer is flushed and stays open. */
    public static void write(LoopResult result, Map<String, String> settings, Writer out) throws IOException {
        int count = result.steps().size();
        int failed = result.failures().size();
        String headline = result.plant().problem().name() + ": "
                + (result.ending() == LoopResult.Ending.STOPPED
                        ? "stopped in step " + count
                        : count + (count == 1 ? " step" : " steps") + (failed == 0 ? "" : ", " + failed + " failed"));
        new Page(headline + " - Costate", "loop.html", List.of("trajectory.js", "loop.js"))
                .write(
                        json -> {
                            json.writeStringField("headline", headline);
                            LoopJson.summary(json, result, settings);
                            Versions.write(json);
                            LoopPage page = new LoopPage(json, result);
                            page.plant();
                            page.work();
                        },
                        out);
    }

    private void plant() throws IOException {
        Problem problem = result.plant().problem();
        json.writeStringField("timeName", problem.horizon().time().name());
        Json.numbers(json, "horizon", new double[] {time[0], time[time.length - 1]});
        unknowns("states", problem.states());
        unknowns("controls", problem.controls());
        unknowns("variables", problem.variables());
        series("series", otherSeries);
        Json.objects(json, "constraints", otherLimits, limit -> {
            Curve.write(json, limit.constraint().text(), time, path.of(limit.body()), points);
            limits(List.of(limit));
        });
    }

    /** A limit or a series that is drawn with an unknown gets no chart of its own. */
    private void unknowns(String field, List<Unknown> unknowns) throws IOException {
        Json.objects(json, field, unknowns, unknown -> {
            Curve.write(json, unknown.name(), time, path.of(unknown.symbol()), points);
            List<Plant.Limit> own = otherLimits.stream()
                    .filter(limit -> limit.body().equals(unknown.symbol()))
                    .toList();
            limits(own);
            otherLimits.removeAll(own);
            series("references", references.of(unknown.symbol()));
            otherSeries.removeAll(references.of(unknown.symbol()));
        });
    }

    private void series(String field, List<Expr> uses) throws IOException {
        Json.objects(json, field, uses, use -> Curve.write(json, use.toString(), time, path.of(use), points));
    }

    private void limits(List<Plant.Limit> limits) throws IOException {
        Json.objects(json, "limits", limits, limit -> {
            json.writeStringField("text", limit.constraint().toString());
            Json.number(json, "lower", limit.lower());
            Json.number(json, "upper", limit.upper());
            Json.number(json, "from", time[0]);
            Json.number(json, "to", time[time.length - 1]);
        });
    }

    private void work() throws IOException {
        double[] numbers = path.each(LoopStep::number);
        json.writeObjectFieldStart("iterations");
        Curve.write(json, "iterations", numbers, path.each(LoopStep::iterations), points);
        json.writeEndObject();
        json.writeObjectFieldStart("latency");
        Curve.write(json, "latency", numbers, path.each(LoopStep::seconds), points);
        json.writeEndObject();
        LoopJson.steps(
                json,
                "failed",
                result.failures().stream().limit(MOST_FAILURES_LISTED).toList());
        List<LoopStep> steps = result.steps();
        List<Integer> starts = IntStream.range(0, steps.size())
                .filter(k ->
                        steps.get(k).isFailure() && (k == 0 || !steps.get(k - 1).isFailure()))
                .boxed()
                .toList();
        Json.objects(json, "failedSpans", starts, start -> {
            int end = start;
            while (end < steps.size() && steps.get(end).isFailure()) {
                end++;
            }
            json.writeNumberField("first", start + 1);
            json.writeNumberField("last", end);
            Json.number(json, "from", time[start]);
            Json.number(json, "to", time[end]);
        });
    }
}
