package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command without --intervals. */
class RefinedSolveTest {
    /** The optimum is 2 a^3/3, with a switch at t = a. */
    private static final String MODEL = """
            parameter a = 0.7071
            parameter n = 1
            time t in [0, 2]
            state x[1..n]
            control u
            x[1]' = u
            initial(x[1]) = a
            -1 <= u <= 1
            minimize integral(2*x[1]^2)
            """;

    @TempDir
    Path folder;

    private Path model;

    @BeforeEach
    void writeModel() throws IOException {
        model = Files.writeString(folder.resolve("model.ocp"), MODEL);
    }

    private Run solve(Object... flags) {
        return Run.of(Stream.concat(Stream.of("solve", model), Stream.of(flags)).toArray());
    }

    @Test
    void showsEachMeshAndTheEstimate() throws IOException {
        Run run = solve("--json");
        JsonNode result = run.json();
        JsonNode accuracy = result.get("accuracy");
        int intervals = result.get("intervals").asInt();
        assertThat(run.exitCode()).isZero();
        assertThat(run.err())
                .containsSubsequence(
                        "mesh: 100 equal", "mesh: " + intervals + " unequal", "estimated error", "1.0e-06");
        assertThat(accuracy.get("reached").asBoolean()).isTrue();
        assertThat(result.get("mesh")).hasSize(intervals + 1);
        assertThat(Math.abs(result.get("objective").asDouble() / (2 * Math.pow(0.7071, 3) / 3) - 1))
                .isLessThan(accuracy.get("objectiveError").asDouble());
    }

    @Test
    void aFixedMeshHasNoEstimate() throws IOException {
        JsonNode result = solve("--json", "--intervals", 10).json();
        assertThat(result.get("accuracy").isNull()).isTrue();
        assertThat(result.has("mesh")).isFalse();
    }

    @Test
    void saysWhatItReached() throws IOException {
        Run run = solve("--json", "--discretizer", "euler", "--option", "max-intervals=300");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json().get("status").asText()).isEqualTo("acceptable");
        assertThat(run.json().get("accuracy").get("reached").asBoolean()).isFalse();
        assertThat(run.json().get("message").asText()).contains("error is about", "more than 300 intervals");
    }

    @Test
    void refusesWhatContradictsARefinement() {
        solve("--accuracy", 1e-4, "--intervals", 10).assertBadInput("--accuracy", "--intervals");
        solve("--refiner", "adaptive", "--intervals", 10).assertBadInput("--refiner", "--intervals");
        solve("--accuracy", 0).assertBadInput("above 0");
        solve("--refiner", "adaptiv").assertBadInput("adaptiv", "adaptive");
        solve("--option", "max-intervals=300", "--intervals", 10).assertBadInput("unknown option");
        Run.of("solve", "coleman-liao-3", "--accuracy", 1e-4).assertBadInput("discrete time");
    }

    @Test
    void aStoredResultCarriesItsMesh() throws IOException {
        Path csv = folder.resolve("out.csv");
        Path page = folder.resolve("out.html");
        Run run = solve("--json", "--csv", csv, "--report", page, "--option", "initial-intervals=20");
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(page).content().contains("objectiveError");
        List<String> rows = Files.readAllLines(csv);
        assertThat(rows).hasSize(run.json().get("intervals").asInt() + 2);

        Path stored = Files.writeString(folder.resolve("result.json"), run.out());
        assertThat(Run.of("check", model, stored).out())
                .contains("confirmed", "unequal")
                .doesNotContain("not confirmed");
        assertThat(solve("--start", stored).exitCode()).isZero();

        ObjectNode moved = (ObjectNode) run.json();
        ArrayNode mesh = (ArrayNode) moved.get("mesh");
        mesh.set(1, mesh.get(1).asDouble() / 2);
        Files.writeString(stored, moved.toString());
        Run.of("check", model, stored).assertBadInput("time", "does not agree with 'mesh'");
        mesh.set(1, 0);
        Files.writeString(stored, moved.toString());
        Run.of("check", model, stored).assertBadInput("mesh", "does not rise");
    }

    @Test
    void givesTheSlopeInEachAdjustableParameter() throws IOException {
        Run run = solve("--json", "--sensitivity");
        JsonNode slopes = run.json().get("sensitivities");
        assertThat(slopes.fieldNames()).toIterable().containsExactly("a");
        assertThat(slopes.get("a").asDouble()).isCloseTo(2 * 0.7071 * 0.7071, within(1e-4));
        assertThat(run.err()).contains("d objective / d a = ");
    }

    @Test
    void warnsOfASlopeThatCannotBeHad() throws IOException {
        Files.writeString(model, MODEL + "parameter late = 1.5\nx[1] <= 1 for t in [late, 2]\n");
        JsonNode result = solve("--json", "--sensitivity", "--intervals", 20).json();
        assertThat(result.get("sensitivities").fieldNames()).toIterable().containsExactly("a");
        assertThat(result.get("warnings").toString()).contains("no sensitivity to late");
    }
}
