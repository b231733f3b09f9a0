package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code solve --start}, with good files and bad ones. */
class StartTest {
    private static String stored;

    @TempDir
    Path folder;

    @BeforeAll
    static void solveOnce() {
        stored = Run.of("solve", "polak-1", "--intervals", 4, "--json").out();
    }

    private Path file(String content) throws IOException {
        return Files.writeString(folder.resolve("result.json"), content);
    }

    private Run startFrom(String content) throws IOException {
        return Run.of("solve", "polak-1", "--start", file(content));
    }

    @Test
    void theFirstIterateIsTheStoredOne() throws IOException {
        Run first = Run.of("solve", "coleman-liao-4", "--json");
        JsonNode again = Run.of(
                        "solve",
                        "coleman-liao-4",
                        "--start",
                        file(first.out()),
                        "--max-iterations",
                        0,
                        "--repeat",
                        2,
                        "--json")
                .json();
        assertThat(again.get("iterations").asInt()).isZero();
        for (String field : List.of("states", "controls", "objective")) {
            assertThat(again.get(field)).isEqualTo(first.json().get(field));
        }
    }

    @Test
    void solvesOnAnotherMeshWithOtherParameters() throws IOException {
        Run run = Run.of(
                "solve",
                "polak-1",
                "--start",
                file(stored),
                "--discretizer",
                "heun",
                "--intervals",
                40,
                "--set",
                "h=2",
                "--set",
                "l=10",
                "--json");
        assertThat(run.exitCode()).as(run.err()).isZero();
        assertThat(run.json().at("/variables/T").asDouble()).isCloseTo(1.6381874, within(1e-6));
    }

    @Test
    void refusesAFileThatIsCutShortAnywhere() throws IOException {
        for (int length = 1; length < stored.strip().length(); length += 13) {
            startFrom(stored.substring(0, length)).assertBadInput("result.json", "cut short");
        }
        startFrom("").assertBadInput("empty");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            "formatVersion":1   | "formatVersion":2     | formatVersion 1 only
            "intervals":4       | "intervals":5         | 'time' has 5 values, but needs 6
            "intervals":4       | "intervals":4.5       | 'intervals' is not a positive whole number
            "intervals":4       | "intervals":"4"       | 'intervals' is not a number
            "intervals":4       | "status":4            | Duplicate field 'status'
            "intervals":4       | "intervals" 4         | result.json:1:
            "costates"          | "adjoints"            | 'costates' is missing
            "time":.0.0         | "time":[-1            | 'time' is not evenly spaced
            "x":.[^,]*          | "x":[null             | 'states.x[0]' is not a finite number
            "x":.[^,]*          | "x":[1e999            | 'states.x[0]' is not a finite number
            "x":.[^,]*          | "x":[0,"zero"         | 'states.x' is not a list of numbers
            "gamma":.           | "gamma":[1,           | 'controls.gamma' has 5 values, but needs 4
            "multipliers":.     | "multipliers":[1,     | 'constraints[0].multipliers' has
            "gamma"             | "angle"               | it has the controls [angle], but the model has [gamma]
            <= xi               | <= 1                  | where the model has (final(x) - l)^2/2 <= xi
            """)
    void refusesAnEditedFile(String pattern, String replacement, String complaint) throws IOException {
        startFrom(stored.replaceFirst(pattern, replacement)).assertBadInput("result.json", complaint);
    }

    @Test
    void refusesAForeignFile() throws IOException {
        Run.of("solve", "wright-5", "--start", file(stored)).assertBadInput("not a result of wright-5", "[x1, x2]");
        Path bounded = file(Run.of("solve", "wright-1", "--json").out());
        Run.of("solve", "wright-5", "--start", bounded).assertBadInput("3 constraints, but the model has 4");
        startFrom(Run.of("plugins", "--json").out()).assertBadInput("not a result");
        startFrom("[1, 2]").assertBadInput("not a result");
        startFrom("t,x,y\n0,0,0\n").assertBadInput("not valid JSON", "not a CSV file");
        startFrom("[".repeat(100_000)).assertBadInput("not valid JSON");
        startFrom(stored + stored).assertBadInput("one result");
        Run.of("solve", "polak-1", "--start", folder.resolve("none.json")).assertBadInput("no such file");
        Run.of("solve", "polak-1", "--start", folder).assertBadInput("cannot be read");
    }

    @Test
    void theStartIsNotOverwritten() throws IOException {
        Path start = file(stored);
        Run.of("solve", "polak-1", "--start", start, "--csv", start).assertBadInput("overwrite");
        assertThat(start).hasContent(stored);
    }
}
