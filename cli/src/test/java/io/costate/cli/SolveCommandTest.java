package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.costate.cli.solve.SolveCommand;
import io.costate.spi.Costate;
import io.costate.spi.Status;
import io.costate.spi.method.Globalization;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    /** The optimum is u = 1 and T = goal, with the cost 2*goal and the costate -2. */
    private static final String MODEL = """
            parameter goal = 2
            variable T
            time t in [0, T]
            state θ
            control u
            θ' = u
            initial(θ) = 0
            final(θ) = goal
            u <= 5
            minimize T + integral(u^2)
            guess T = 1
            guess u = 2
            """;

    @TempDir
    Path folder;

    private Path model;

    @BeforeEach
    void writeModel() throws IOException {
        model = Files.writeString(folder.resolve("a model.ocp"), MODEL);
    }

    private Run solve(Object... flags) {
        return Run.of(Stream.concat(Stream.of("solve", model), Stream.of(flags)).toArray());
    }

    @Test
    void printsALogAndASummaryInAnyLocale() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            Run run = solve();
            assertThat(run.exitCode()).isZero();
            assertThat(run.err()).isEmpty();
            assertThat(run.out())
                    .startsWith("mesh: 100 equal intervals, by rk4")
                    .containsSubsequence("optimal", "primal-dual", "T = ", "independently", "complementarity")
                    .containsPattern("objective +(4\\.0000|3\\.9999)")
                    .doesNotContainPattern("\\d,\\d");
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void printsOneJsonObjectAndLogsElsewhere() throws IOException {
        Run run = solve("--json", "--set", "goal=3", "--intervals", 4, "--discretizer", "heun", "--tolerance", "1e-9");
        JsonNode result = run.json();
        assertThat(run.exitCode()).isZero();
        assertThat(run.err()).startsWith("iter");
        assertThat(result.fieldNames())
                .toIterable()
                .containsExactlyInAnyOrder(
                        "formatVersion",
                        "status",
                        "message",
                        "warnings",
                        "accuracy",
                        "objective",
                        "iterations",
                        "components",
                        "options",
                        "intervals",
                        "tolerance",
                        "parameters",
                        "figures",
                        "kkt",
                        "time",
                        "states",
                        "controls",
                        "costates",
                        "variables",
                        "constraints",
                        "seconds");
        assertThat(result.get("components").fieldNames())
                .toIterable()
                .containsExactly("discretizer", "algorithm", "linearSolver", "globalization", "compiler");
        assertThat(result.get("status").asText()).isEqualTo("optimal");
        assertThat(result.at("/components/discretizer").asText()).isEqualTo("heun");
        assertThat(result.get("tolerance").asDouble()).isEqualTo(1e-9);
        assertThat(result.at("/parameters/goal").asDouble()).isEqualTo(3);
        assertThat(result.get("objective").asDouble()).isCloseTo(6, within(1e-6));
        assertThat(result.at("/variables/T").asDouble()).isCloseTo(3, within(1e-6));
        assertThat(result.get("kkt")).hasSize(3).allMatch(value -> value.isNumber() && value.asDouble() <= 1e-9);
        assertThat(result.get("time")).hasSize(5);
        assertThat(result.at("/states/θ")).hasSize(5);
        assertThat(result.at("/controls/u")).hasSize(4);
        assertThat(result.at("/costates/θ")).hasSize(5).allMatch(value -> Math.abs(value.asDouble() + 2) < 1e-6);
        assertThat(result.get("constraints")).anySatisfy(constraint -> {
            assertThat(constraint.get("text").asText()).isEqualTo("final(θ) = goal");
            assertThat(constraint.get("line").asInt()).isEqualTo(8);
            assertThat(constraint.at("/multipliers/0").asDouble()).isCloseTo(-2, within(1e-6));
        });
        assertThat(result.get("seconds")).hasSize(2).allMatch(JsonNode::isNumber);
    }

    @Test
    void aDiscreteModelHasNoDiscretizer() throws IOException {
        Files.writeString(
                model,
                "stages k in 1..3\nstate x\ncontrol u\nnext(x) = x + u\ninitial(x) = 1\nminimize total(u^2) + final(x^2)\n");
        Run run = solve("--json", "--quiet");
        assertThat(run.err()).isEmpty();
        assertThat(run.json().at("/components/discretizer").isNull()).isTrue();
        assertThat(run.json().get("time")).map(JsonNode::asInt).containsExactly(1, 2, 3);
        solve("--intervals", 10).assertBadInput(model + ":1:", "discrete time");
    }

    @Test
    void writesARowANode() throws IOException {
        Path table = folder.resolve("out.csv");
        assertThat(solve("--intervals", 4, "--csv", table, "--quiet").out()).startsWith("status");
        List<String> rows = Files.readAllLines(table);
        assertThat(rows).hasSize(6).startsWith("t,θ,u,costate(θ),T");
        assertThat(Stream.of(rows.get(5).split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .containsExactly(new double[] {2, 2, 1, -2, 2}, within(1e-6));
    }

    @Test
    void refusesABadDestinationBeforeItSolves() throws IOException {
        solve("--csv", model).assertBadInput("overwrite");
        solve("--csv", folder.resolve("absent/out.csv")).assertBadInput("folder does not exist");
        assertThat(Files.readString(model)).isEqualTo(MODEL);
    }

    @Test
    void logsOnlyTheFirstOfRepeatedSolves() throws IOException {
        Run run = solve("--json", "--repeat", 3);
        assertThat(run.err()).containsOnlyOnce("mesh: 100 ");
        assertThat(solve("--json", "--repeat", 3, "--intervals", 100).err()).containsOnlyOnce("\n   0  ");
        assertThat(run.json().get("objective")).isEqualTo(solve("--json").json().get("objective"));
    }

    @Test
    void takesTheMedianOfTheLaterHalf() {
        assertThat(SolveCommand.medianOfLaterHalf(new long[] {7})).isEqualTo(7);
        assertThat(SolveCommand.medianOfLaterHalf(new long[] {90, 80, 6, 2})).isEqualTo(4);
        assertThat(SolveCommand.medianOfLaterHalf(new long[] {90, 80, 50, 1, 3}))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"--max-iterations, 1, iteration-limit", "--time-limit, 0, time-limit"})
    void exitsWithOneAtALimit(String flag, String value, String status) throws IOException {
        Run run = solve("--json", flag, value);
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json().get("status").asText()).isEqualTo(status);
        assertThat(run.json().get("message").asText()).isNotEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "--set goal, NAME=VALUE",
        "--set goal=, NAME=VALUE",
        "--set =2, NAME=VALUE",
        "--set goal=NaN, not a number",
        "--set goal=1e999, too large",
        "--set goal=1 --set goal=1, more than once",
        "--set gaol=1, gaol",
        "--option nonsense=1, nonsense",
        "--intervals 0, at least 1",
        "--intervals 2.5, not a whole number",
        "--intervals 2 --intervals 3, only once",
        "--tolerance 2, below 1",
        "--time-limit -1, negative",
        "--repeat 0, at least 1",
        "--algorithm simplex, primal-dual",
        "--linear-solver magic, riccati",
        "--globalization luck, filter",
        "--compiler gcc, interpreter",
        "--jsn, --json"
    })
    void refusesBadFlags(String flags, String complaint) {
        solve((Object[]) flags.split(" ")).assertBadInput(complaint);
    }

    @Test
    void placesAnErrorInTheModel() throws IOException {
        Files.writeString(model, MODEL.replace("θ' = u", "θ' = w"));
        solve("--json").assertBadInput(model + ":6:6: ", "'w'");
        Files.delete(model);
        solve().assertBadInput("no such file");
    }

    @Test
    void doesNotBelieveAFalseClaim() throws IOException {
        Run run = Run.with(
                () -> Costate.load().with(new Boastful()), "solve", model, "--json", "--globalization", "boastful");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.json().get("status").asText()).isEqualTo("failed");
        assertThat(run.json().get("message").asText()).contains("the solver reported optimal", "residual");
    }

    /** Calls the guess optimal. */
    private static final class Boastful implements Globalization {
        @Override
        public String id() {
            return "boastful";
        }

        @Override
        public String description() {
            return "Always succeeds.";
        }

        @Override
        public Search prepare(Program program, Context context) {
            return (point, monitor) -> new Outcome(Status.OPTIMAL, "");
        }
    }
}
