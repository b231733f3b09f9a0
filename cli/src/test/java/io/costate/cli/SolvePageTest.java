package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.costate.reports.History;
import io.costate.reports.Result;
import io.costate.reports.SolvePage;
import io.costate.reports.command.OutputFile;
import io.costate.spi.Costate;
import io.costate.spi.Solution;
import io.costate.verification.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolvePageTest {
    /** The optimum is u = 1 until t = 1, and u = 2 - t from there. The other constraint is never active. */
    private static final String SATURATING = """
            time t in [0, 2]
            state x
            control u
            x' = u
            initial(x) = 0
            u <= 1
            x + u <= 3
            minimize integral(u^2/2 - x)
            """;

    @TempDir
    Path folder;

    private Path page() {
        return folder.resolve("page.html");
    }

    private Path model() throws IOException {
        return Files.writeString(folder.resolve("saturating.ocp"), SATURATING);
    }

    private JsonNode data() throws IOException {
        String page = Files.readString(page());
        return new ObjectMapper().readTree(page.substring(page.indexOf("{\"formatVersion\"")));
    }

    private void write(Solution solution, Finding... findings) throws IOException {
        OutputFile.at(page(), List.of())
                .write(out -> SolvePage.write(Result.of(solution), new History(), List.of(findings), out));
    }

    @Test
    void namesTheKernelsThatRanAsTheJsonDoes() throws Exception {
        Run run = Run.of("solve", "src/test/resources/format-1/stages.ocp", "--report", page(), "--json");
        String kernels = run.json().get("kernels").asText();

        assertThat(run.err()).contains("kernels          " + kernels);
        assertThat(Browser.ask(page(), "", "return one('#setup').textContent;").asText())
                .contains("kernels" + kernels);
    }

    @Test
    void showsTrajectoryHistoryAndChecks() throws Exception {
        Run run = Run.of("solve", model(), "--report", page(), "--repeat", 2, "--json", "--quiet");
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(data().at("/history/1/x"))
                .hasSize(run.json().get("iterations").asInt() + 1);
        JsonNode seen = Browser.ask(page(), "", """
                return { headline: texts("h1"), charts: texts("figcaption"), arcs: texts("#unknowns .arc"),
                  limits: texts(".limit"), checks: one("#checks").textContent };
                """);
        assertThat(seen.get("headline")).map(JsonNode::asText).containsExactly("saturating: optimal");
        assertThat(seen.get("charts"))
                .map(JsonNode::asText)
                .startsWith("state x", "control u", "x + u <= 3", "costate of x")
                .endsWith("objective");
        assertThat(seen.get("arcs")).map(JsonNode::asText).containsExactly("u <= 1 (line 6) is active");
        assertThat(seen.get("limits")).map(JsonNode::asText).contains("u <= 1 (line 6)", "tolerance");
        assertThat(seen.get("checks").asText()).contains("stationarity", "within");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rk4 20000", "radau 50"})
    void findsTheActiveArcAndThinsAFineMesh(String mesh) throws IOException {
        Costate costate = Costate.load();
        write(costate.solver(costate.read(model()))
                .discretizer(mesh.split(" ")[0])
                .intervals(Integer.parseInt(mesh.split(" ")[1]))
                .prepare()
                .solve());
        JsonNode arcs = data().at("/controls/0/limits/0/arcs");
        assertThat(arcs).hasSize(1);
        assertThat(arcs.at("/0/from").asDouble()).isCloseTo(0, within(0.05));
        assertThat(arcs.at("/0/to").asDouble()).isCloseTo(1, within(0.05));
        assertThat(data().at("/constraints/0/limits/0/arcs")).isEmpty();
        assertThat(Files.size(page())).isLessThan(200_000);
    }

    @Test
    void aFailedCheckComesFirstAndNamesStayText() throws Exception {
        String name = "<img src=x>\"'&amp;";
        Costate costate = Costate.load();
        Solution solution = costate.solver(costate.parse(name + ".ocp", SATURATING))
                .prepare()
                .solve();
        write(solution, Finding.of("second-order", Finding.Grade.FAILED, "</script>" + name));
        JsonNode seen = Browser.ask(page(), "", "return [document.title, ...texts('#verdict.failed > *')];");
        assertThat(seen)
                .map(JsonNode::asText)
                .startsWith(
                        name + ": rejected by a check - Costate",
                        name + ": rejected by a check",
                        "failed second-order: </script>" + name);
    }

    @Test
    void aSolveThatBreaksDownHasAPageToo() throws Exception {
        Path model = Files.writeString(folder.resolve("broken.ocp"), SATURATING.replace("- x)", "- sqrt(-1 - x^2))"));
        assertThat(Run.of("solve", model, "--report", page()).exitCode()).isEqualTo(1);
        assertThat(Browser.ask(page(), "", "return one('#verdict.failed').textContent;")
                        .asText())
                .contains("broken: evaluation-error", "no solution");
    }

    @Test
    void refusesABadDestinationBeforeTheSolve() throws IOException {
        Run.of("solve", model(), "--report", model()).assertBadInput("would overwrite the input");
        Run.of("solve", model(), "--report", page(), "--csv", page()).assertBadInput("both --csv and --report");
        Run.of("solve", model(), "--report", folder.resolve("no/page.html")).assertBadInput("does not exist");
    }
}
