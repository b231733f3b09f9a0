package io.costate.reports;

import com.fasterxml.jackson.core.JsonGenerator;
import io.costate.reports.internal.FindingsJson;
import io.costate.reports.internal.Json;
import io.costate.reports.internal.Page;
import io.costate.reports.internal.Versions;
import io.costate.spi.Solution;
import io.costate.spi.Status;
import io.costate.spi.problem.Problem;
import io.costate.verification.Finding;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** One solve as a self-contained HTML page: the verdict, the trajectory, the convergence history and the checks. */
public final class SolvePage {
    private SolvePage() {}

    /**
     * Writes the page. The writer is flushed and stays open.
     *
     * @param history what listened to the solve; with an empty one, the page has no plots of the convergence
     * @param findings what the checks found, if any were run
     */
    public static void write(Result result, History history, List<Finding> findings, Writer out) throws IOException {
        Solution solution = result.solution();
        Problem problem = solution.discretization().problem();
        Status status = result.assessment().status();
        boolean isSolved = status == Status.OPTIMAL || status == Status.ACCEPTABLE;
        boolean isRejected = findings.stream().anyMatch(finding -> finding.grade() == Finding.Grade.FAILED);
        String headline = problem.name() + ": " + (isRejected ? "rejected by a check" : status.id());
        new Page(headline + " - Costate", "solve.html", List.of("trajectory.js", "program.js", "solve.js"))
                .write(
                        json -> {
                            json.writeStringField("headline", headline);
                            json.writeBooleanField("maximizes", problem.maximizes());
                            ResultJson.summary(json, result);
                            if (problem.horizon().isNone()) {
                                new ProgramTables(solution, isSolved).write(json);
                            } else {
                                ResultJson.variables(json, problem, solution.trajectory());
                            }
                            ResultJson.seconds(json, result);
                            Json.objects(
                                    json,
                                    "residuals",
                                    result.assessment().residuals().all(),
                                    residual -> {
                                        json.writeStringField("name", residual.name());
                                        Json.number(json, "value", residual.value());
                                        json.writeStringField("place", residual.place());
                                    });
                            FindingsJson.write(json, findings);
                            Versions.write(json);
                            Plots plots = new Plots(json, problem, solution.trajectory(), isSolved);
                            plots.write();
                            history(json, plots, history);
                        },
                        out);
    }

    private static void history(JsonGenerator json, Plots plots, History history) throws IOException {
        double[] numbers = history.series(History.Entry::number);
        List<Map.Entry<String, ToDoubleFunction<History.Entry>>> figures = List.of(
                Map.entry("objective", entry -> entry.phase().isEmpty() ? entry.objective() : Double.NaN),
                Map.entry("stationarity", History.Entry::stationarity),
                Map.entry("feasibility", History.Entry::feasibility),
                Map.entry("complementarity", History.Entry::complementarity),
                Map.entry("barrier", History.Entry::barrier));
        Json.objects(
                json,
                "history",
                figures,
                figure -> plots.curve(figure.getKey(), numbers, history.series(figure.getValue())));
        List<History.Entry> auxiliary = history.entries().stream()
                .filter(entry -> !entry.phase().isEmpty())
                .toList();
        Json.objects(json, "phases", auxiliary, entry -> {
            json.writeStringField("name", entry.phase());
            json.writeNumberField("iteration", entry.number());
        });
    }
}
