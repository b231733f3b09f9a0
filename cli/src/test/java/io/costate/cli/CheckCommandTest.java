package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    private static final String MODEL = """
            parameter goal = 1
            time t in [0, 1]
            state x
            control u
            x' = u - x
            initial(x) = 0
            final(x) = goal
            minimize integral(u^2)
            """;

    @TempDir
    Path folder;

    private Path model;
    private Path file;

    @BeforeEach
    void writeModel() throws IOException {
        model = Files.writeString(folder.resolve("model.ocp"), MODEL);
        file = folder.resolve("result.json");
    }

    private void solve(Object... flags) throws IOException {
        Files.writeString(
                file,
                Run.of(Stream.concat(Stream.of("solve", model, "--json"), Stream.of(flags))
                                .toArray())
                        .out());
    }

    private void edit(String pointer, String value) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        JsonNode root = mapper.readTree(file.toFile());
        JsonNode parent = root.at(pointer.substring(0, pointer.lastIndexOf('/')));
        String key = pointer.substring(pointer.lastIndexOf('/') + 1);
        if (parent instanceof ArrayNode array) {
            array.set(Integer.parseInt(key), mapper.readTree(value));
        } else {
            ((ObjectNode) parent).set(key, mapper.readTree(value));
        }
        mapper.writeValue(file.toFile(), root);
    }

    private void assertVerdict(int exitCode, String words, Object... flags) {
        Run run = Run.of(
                Stream.concat(Stream.of("check", model, file), Stream.of(flags)).toArray());
        assertThat(run.exitCode()).as(run.out() + run.err()).isEqualTo(exitCode);
        assertThat(run.out().lines().findFirst().orElseThrow())
                .contains(exitCode == 0 ? "  confirmed" : "not confirmed", words);
    }

    @Test
    void takesParametersMeshAndCollocationOrderFromTheFile() throws IOException {
        solve(
                "--set",
                "goal=3",
                "--intervals",
                7,
                "--discretizer",
                "radau",
                "--option",
                "order=3",
                "--tolerance",
                "1e-9");
        Run run = Run.of("check", model, file);
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        assertThat(run.out())
                .contains("1.00e-09, from the file", "7, by radau", "goal = 3.0, from the file; the model has 1.0");
        assertThat(Run.of("solve", model, "--start", file).exitCode()).isZero();
        edit("/controlTime/2", "0.9");
        Run.of("check", model, file).assertBadInput("'controlTime' does not agree");
        edit("/options/order", "\"5\"");
        Run.of("check", model, file).assertBadInput("other collocation points");
    }

    @Test
    void checksACatalogueProblemInDiscreteTime() throws IOException {
        model = Path.of("coleman-liao-3");
        solve("--set", "N=12");
        assertVerdict(0, "confirmed");
        edit("/parameters/N", "13");
        Run.of("check", model, file).assertBadInput("not a result of", "stages");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /states/x/40                 | 0.5          | residual
            /controls/u/3                | 0            | residual
            /costates/x/9                | 0            | stationarity
            /constraints/1/multipliers/0 | 1            | stationarity
            /objective                   | 2.3          | in place of 2.3
            /parameters/goal             | 2            | feasibility
            /components/discretizer      | "euler"      | residual
            /status                      | "infeasible" | status is infeasible
            /status                      | "acceptable" | status is acceptable
            """)
    void catchesAnEdit(String pointer, String value, String finding) throws IOException {
        solve();
        assertVerdict(0, "confirmed");
        edit(pointer, value);
        assertVerdict(1, finding);
    }

    @Test
    void catchesAStatusThatWasRaised() throws IOException {
        solve("--max-iterations", 0);
        assertVerdict(1, "status is iteration-limit");
        edit("/status", "\"optimal\"");
        assertVerdict(1, "reported optimal, but");
    }

    @Test
    void catchesAStationaryPointThatIsNoMinimum() throws IOException {
        solve("--set", "goal=0", "--intervals", 10);
        Files.writeString(model, MODEL.replace("u^2", "u^4 - u^2"));
        assertVerdict(1, "second-order");
    }

    @Test
    void aLoosenedToleranceIsPartOfTheVerdict() throws IOException {
        solve();
        edit("/objective", "2.32");
        edit("/tolerance", "0.01");
        assertVerdict(0, "loose tolerance of 1.00e-02");
        assertVerdict(1, "in place of 2.32", "--tolerance", "1e-8");
        Run.of("check", model, file, "--tolerance", 0).assertBadInput("above 0");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /tolerance              | 5         | 'tolerance' is not above 0
            /objective              | null      | 'objective' is not a finite number
            /status                 | "perfect" | no status
            /states/x               | [1]       | has 1 values
            /components/discretizer | "magic"   | unknown discretizer
            /parameters/mass        | 1         | not a result of model
            /parameters             | {}        | but the model has [goal]
            /formatVersion          | 2         | formatVersion 1 only
            """, quoteCharacter = '`')
    void refusesADamagedFile(String pointer, String value, String complaint) throws IOException {
        solve();
        edit(pointer, value);
        Run.of("check", model, file).assertBadInput("result.json", complaint);
    }

    @Test
    void refusesAMissingOrForeignFile() throws IOException {
        Run.of("check", model, file).assertBadInput("no such file");
        solve();
        Run.of("check", "goddard", file).assertBadInput("not a result of goddard");
        Run.of("check", "absent.ocp", file).assertBadInput("absent.ocp: no such file");
    }
}
