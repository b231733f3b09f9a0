package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.costate.spi.Costate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The frozen files of format 1 must open in every release. Their README has the rule. */
class FormatOneTest {
    private static final Costate COSTATE = Costate.load();
    private static final Path FROZEN = Path.of("src/test/resources/format-1");

    @TempDir
    Path folder;

    /** The optima are closed forms. The flags are those that the result was written with. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            free-time.ocp | refined.json   | 2.05           | 1e-4 | --accuracy=2e-5 --sensitivity
            free-time.ocp | rescaled.json  | 2.05           | 1e-6 | --intervals=41 --set=distance=1e6
            tracking.ocp  | radau.json     | 4.715          | 1e-6 | --intervals=4 --discretizer=radau --option=radau.order=3
            stages.ocp    | discrete.json  | 15.4722222222  | 1e-6 | --option=primal-dual.bound-push=0.1
            spellings.ocp | spellings.json | 529.8654377957 | 1e-6 | --intervals=2
            disc.nl       | program.json   | 2.7320508076   | 1e-6 | --tolerance=1e-8
            """)
    void anOptimumIsConfirmedAndIsAStart(String model, String result, double optimum, double error, String flags)
            throws IOException {
        JsonNode stored = read(result);
        Run check = run("check", FROZEN.resolve(model), FROZEN.resolve(result));
        JsonNode again = solveFrom(model, FROZEN.resolve(result), flags);

        assertThat(check.exitCode()).as(check.out() + check.err()).isZero();
        assertThat(stored.get("objective").asDouble()).isCloseTo(optimum, within(error));
        assertThat(again.get("objective").asDouble()).isCloseTo(optimum, within(error));
        // These tell how a solve went, which a later release may do otherwise.
        ((ObjectNode) stored).remove(List.of("kernels", "structure", "mesh", "units", "figures"));
        assertHasFieldsOf(stored, again, "");
    }

    /** Scripts read the fields by name, so none may go or change its type. */
    private static void assertHasFieldsOf(JsonNode stored, JsonNode written, String path) {
        assertThat(written.getNodeType()).as(path).isEqualTo(stored.getNodeType());
        stored.fieldNames()
                .forEachRemaining(name -> assertHasFieldsOf(stored.get(name), written.path(name), path + "/" + name));
        if (stored.has(0)) {
            assertHasFieldsOf(stored.get(0), written.path(0), path + "/0");
        }
    }

    @Test
    void anUnfinishedResultIsAStartAndNoOptimum() throws IOException {
        Path result = FROZEN.resolve("unfinished.json");
        Run check = run("check", FROZEN.resolve("free-time.ocp"), result);

        assertThat(check.exitCode()).as(check.err()).isOne();
        assertThat(check.out()).contains("not confirmed", "iteration-limit");
        assertThat(solveFrom("free-time.ocp", result, "--intervals=41")
                        .get("objective")
                        .asDouble())
                .isCloseTo(2.05, within(1e-6));
    }

    @Test
    void unknownFieldsAndTheKernelsChangeNothing() throws IOException {
        Path model = FROZEN.resolve("free-time.ocp");
        ObjectNode result = read("rescaled.json").put("kernels", "none that is installed");
        for (String place : List.of("", "/components", "/kkt", "/units", "/constraints/0", "/seconds")) {
            ((ObjectNode) result.at(place)).putArray("later").add(1).addObject().putNull("more");
        }

        assertThat(run("check", model, write(result))).isEqualTo(run("check", model, FROZEN.resolve("rescaled.json")));
    }

    @Test
    void aNewerResultIsRefusedWhateverItHolds() throws IOException {
        Path model = FROZEN.resolve("disc.nl");
        Path newer = write(read("program.json").removeAll().put("formatVersion", 1000));

        run("check", model, newer).assertBadInput("a newer Costate", "formatVersion 1000", "upgrade");
        run("solve", model, "--start", newer).assertBadInput("a newer Costate");
    }

    @Test
    void textFromAResultStaysOnTheLineOfItsMessage() throws IOException {
        Path model = FROZEN.resolve("disc.nl");
        ObjectNode result = read("program.json");
        ((ObjectNode) result.at("/constraints/0")).put("text", "two\nlines\33");

        run("check", model, write(result)).assertBadInput("'two\\nlines\\u001b'");
        run("check", model, write(read("program.json").put("status", "optimal\n")))
                .assertBadInput("'optimal\\n'");
    }

    @Test
    void aModelMaySayItsFormatAndANewerOneIsRefused() throws IOException {
        JsonNode result =
                run("solve", FROZEN.resolve("versioned.ocp"), "--json").json();
        Path newer = Files.writeString(folder.resolve("newer.ocp"), "format 1000\n@ {later}\n");

        assertThat(result.get("objective").asDouble()).isCloseTo(2, within(1e-6));
        run("solve", newer).assertBadInput("newer.ocp:1:8", "format 1000", "upgrade");
    }

    @Test
    void aHalfFinishedSweepIsKnownAndKept() throws IOException {
        Path frozen = FROZEN.resolve("prices-results.csv");
        Path results = Files.copy(frozen, folder.resolve("results.csv"));
        Object[] sweep = {
            "sweep", FROZEN.resolve("tracking.ocp"), "--over", FROZEN.resolve("prices.csv"), "--out", results
        };
        String flags = "--label=case --discretizer=radau --intervals=4 --threads=1 --quiet";

        // Which of the two happens depends on whether this is the installation that began it.
        assertThat(run(with(flags, sweep)).err()).containsAnyOf("already has 2 of the 4 rows", "version of Costate");
        assertThat(results).content().startsWith(Files.readString(frozen).replaceFirst("[^\n]*$", ""));

        assertThat(run(with(flags + " --overwrite", sweep)).exitCode()).isZero();
        List<String> rows = Files.readAllLines(results);
        assertThat(rows).hasSize(5).startsWith(Files.readAllLines(frozen).get(0));
        assertThat(Double.parseDouble(rows.get(1).split(",", -1)[4])).isCloseTo(4.715, within(1e-6));
    }

    private static JsonNode solveFrom(String model, Path start, String flags) throws IOException {
        Run solve = run(with(flags, "solve", FROZEN.resolve(model), "--start", start, "--json", "--quiet"));
        assertThat(solve.exitCode()).as(solve.err()).isZero();
        return solve.json();
    }

    private static Object[] with(String flags, Object... arguments) {
        return Stream.concat(Stream.of(arguments), Stream.of(flags.split(" "))).toArray();
    }

    private static Run run(Object... arguments) {
        return Run.with(() -> COSTATE, arguments);
    }

    private static ObjectNode read(String result) throws IOException {
        return (ObjectNode) new ObjectMapper().readTree(FROZEN.resolve(result).toFile());
    }

    private Path write(JsonNode result) throws IOException {
        return Files.writeString(folder.resolve("result.json"), result.toString());
    }
}
