package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.costate.cli.ampl.AmplCommand;
import io.costate.spi.Costate;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AmplCommandTest {
    private static final Costate COSTATE = Costate.load();
    private static final String SQUARES = "o54;3;o5;v0;n2;o5;v1;n2;o5;v2;n2";

    /**
     * x + y >= 3 and 0 <= x - z <= 9, with y <= 1 and z >= -5. The least sum of squares is 5 at (2, 1, 0). Its slope is 4 in
     * the first limit, and -2 in y's bound.
     */
    private static final String LIMITS = "r;2 3;0 0 9;b;3;1 1;2 -5";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void dualsAreSlopesOfTheObjective(int sign) throws IOException {
        write("g3 10 1 0", (sign > 0 ? "O0 0;" : "O0 1;o16;") + SQUARES, LIMITS);

        assertThat(run("", "-AMPL").exitCode()).isZero();
        List<String> lines = answer();
        assertThat(lines.get(0)).matches("costate .*: optimal; objective -?5\\.0+\\d*; \\d+ iterations");
        assertThat(lines.subList(1, 11)).containsExactly("", "Options", "3", "10", "1", "0", "2", "2", "3", "3");
        assertThat(numbers(lines.subList(11, 16))).containsExactly(new double[] {4 * sign, 0, 2, 1, 0}, within(1e-7));
        assertThat(lines.subList(16, 19)).containsExactly("objno 0 0", "suffix 4 1 13 0 0", "ipopt_zL_out");
        assertThat(lines.get(21)).isEqualTo("ipopt_zU_out");
        assertThat(numbers(List.of(lines.get(19), lines.get(22))))
                .containsExactly(new double[] {2, 0, 1, -2 * sign}, within(1e-7));
        assertThat(lines).hasSize(23);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aSolutionWithItsDualsIsAWarmStart(int sign) throws IOException {
        String objective = (sign > 0 ? "O0 0;" : "O0 1;o16;") + SQUARES;
        String start = ";x3;0 2;1 1;2 0;S4 1 ipopt_zU_in;1 " + -2 * sign;
        write("g3 1 1 0", objective, LIMITS + start + ";d1;0 " + 4 * sign);
        assertThat(code("max_iter=2")).isZero();

        write("g3 1 1 0", objective, LIMITS + start + ";d1;0 " + -1e6 * sign);
        assertThat(code("max_iter=2")).isEqualTo(400);
        assertThat(code("")).isZero();
    }

    @Test
    void everyOutcomeHasItsCodeAndExitsWithZero() throws IOException {
        write("g3 1 1 0", "O0 0;" + SQUARES, LIMITS);
        assertThat(code("max_iter=1")).isEqualTo(400);
        assertThat(code("max_cpu_time=0")).isEqualTo(401);

        write("g3 1 1 0", "O0 0;" + SQUARES, "r;2 3;3;b;1 1;1 1;3");
        assertThat(code("")).isEqualTo(200);
        assertThat(answer().get(1)).contains("_scon[1] >= 3");

        write("g3 1 1 0", "O0 1;v0", LIMITS);
        assertThat(code("")).isEqualTo(300);

        write("g3 1 1 0", "O0 0;o43;o1;n-1;o5;v0;n2", LIMITS);
        assertThat(code("")).isEqualTo(501);
    }

    @Test
    void aConditionalIsSolvedAndCheckedWhereOneBranchHasNoValue() throws IOException {
        // (z + 2)^2 for z <= 0, and 4 + z^1.5 beyond; the minimum is at z = -2.
        write(
                "g3 1 1 0",
                "O0 0;o54;3;o5;v0;n2;o5;v1;n2;o35;o29;v2;n0;o0;n4;o5;v2;n1.5;o5;o0;v2;n2;n2",
                LIMITS + ";x1;2 -1");

        assertThat(code("")).isZero();
        assertThat(numbers(answer().subList(13, 16))).containsExactly(new double[] {2, 1, -2}, within(1e-7));
        assertThat(answer()).noneMatch(line -> line.contains("kink"));
    }

    @Test
    void theBoundToleranceOfTheHeaderIsRepeated() throws IOException {
        write("g3 1 3 0 1e-7\t# problem m", "O0 0;" + SQUARES, LIMITS);
        run("", "-s");

        assertThat(answer().subList(3, 12)).containsExactly("5", "1", "3", "0", "2", "2", "3", "3", "1.0E-7");
    }

    @Test
    void anAnswerHasThreeOptionsAtLeastAndSaysWhenNoObjectiveWasMeant() throws IOException {
        write("G1 7", "O0 0;" + SQUARES, LIMITS);
        run("objno=0", "-s");

        assertThat(answer())
                .containsSequence("Options", "3", "7", "1", "0", "2")
                .contains("objno -1 0");
    }

    @Test
    void noOutputReplacesTheNames() throws IOException {
        Path model = write("g3 1 1 0", "O0 0;" + SQUARES, LIMITS);
        Path names = Files.writeString(folder.resolve("m.col"), "x\ny\nz\n");

        Run.with(() -> COSTATE, "solve", model, "--csv", names).assertBadInput("would overwrite the input");
        assertThat(names).hasContent("x\ny\nz\n");
    }

    @Test
    void takesOptionsInEveryNotation() throws IOException {
        write("g3 1 1 0", "O0 0;" + SQUARES, LIMITS);
        String environment = " max_iter 0\ttol = 1e-3 linear_solver='dense'\nglobalization \"line-search\" ";

        assertThat(run(environment, "-AMPL").out()).contains("iteration-limit", "dense, line-search", "1.00e-03");
        assertThat(run(environment, "-AMPL", "max_iter=50", "print_level", "1", "bound-push=0.1")
                        .out())
                .startsWith("status           optimal");
        assertThat(run("", "-AMPL", "print_level=0 max-iterations=1").out()).isEmpty();
        assertThat(answer()).contains("objno 0 400");
    }

    @Test
    void badInputLeavesAnEarlierAnswerAsItWas() throws IOException {
        write("g3 1 1 0", "O0 0;" + SQUARES, LIMITS);
        Files.writeString(folder.resolve("m.sol"), "earlier");

        run("mu_strategy=adaptive", "-AMPL").assertBadInput("unknown option 'mu_strategy'", "max_iter");
        run("tol=small", "-AMPL").assertBadInput("costate_options: tol=small", "not a number");
        run("", "-AMPL", "tol=-1").assertBadInput("command line: tol=-1");
        run("", "-AMPL", "max_iter").assertBadInput("expected KEY=VALUE", "max_iter");
        run("algorithm='ddp", "-AMPL").assertBadInput("quotes closed");
        run("", "-AMPL", "print_level=13").assertBadInput("from 0 to 12");
        run("", "-AMPL", "linear_solver=ma27").assertBadInput("ma27", "dense");
        run("", "-AMPL", "path-following.theta=2").assertBadInput("unknown option", "chosen");
        run("", "-AMPL", "objno=2").assertBadInput("objno is 2");
        run("", "-AMPL", "plugins=no such folder").assertBadInput("no such folder");
        run("", "-AMPL", "-x").assertBadInput("unknown flag '-x'");
        write("g3 1", "O0 0;" + SQUARES, LIMITS);
        run("", "-AMPL").assertBadInput("m.nl:1:2");
        assertThat(answer()).containsExactly("earlier");
    }

    @Test
    void theCommandTellsTheProtocolFromItsSubcommands() throws IOException {
        Path model = write("g3 1 1 0", "O0 0;" + SQUARES, LIMITS);

        assertThat(Run.of("-v").out()).startsWith("costate ");
        assertThat(Run.with(() -> COSTATE, "-=").out()).contains("max_cpu_time", "primal-dual.bound-push");
        assertThat(Run.with(() -> COSTATE, "solve", model, "--json")
                        .json()
                        .get("objective")
                        .asDouble())
                .isCloseTo(5, within(1e-7));
        assertThat(Run.with(() -> COSTATE, model, "max_iter=1").exitCode()).isOne();
        assertThat(folder.resolve("m.sol")).doesNotExist();
        assertThat(Run.with(() -> COSTATE, model, "-AMPL").exitCode()).isZero();
        assertThat(answer()).contains("objno 0 0");
        Run.with(() -> COSTATE, "solve", "-AMPL").assertBadInput("solve.nl: no such file");
        Run.with(() -> COSTATE, "-AMPL").assertBadInput("the model is missing");
    }

    /** Writes a model in x, y and z whose rows are x + y and x - z. A semicolon stands for the end of a line. */
    private Path write(String firstLine, String objective, String limits) throws IOException {
        String text = firstLine + ";3 2 1 1 0;0 1;0 0;0 3 0;0 0 0 1;0 0 0 0 0;4 0;0 0;0 0 0 0 0;C0;n0;C1;n0;"
                + objective + ";" + limits + ";J0 2;0 1;1 1;J1 2;0 1;2 -1;";
        return Files.writeString(folder.resolve("m.nl"), text.replace(';', '\n'));
    }

    private Run run(String environment, String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] all = Stream.concat(Stream.of(folder.resolve("m").toString()), Stream.of(arguments))
                .toArray(String[]::new);
        int exitCode = new AmplCommand(new PrintWriter(out), new PrintWriter(err))
                .run(() -> COSTATE, Map.of(AmplCommand.VARIABLE, environment), all);
        return new Run(exitCode, out.toString(), err.toString());
    }

    private int code(String options) throws IOException {
        Run run = run(options, "-AMPL");
        assertThat(run.exitCode()).as(run.err()).isZero();
        return answer().stream()
                .filter(line -> line.startsWith("objno 0 "))
                .mapToInt(line -> Integer.parseInt(line.substring("objno 0 ".length())))
                .findAny()
                .orElseThrow();
    }

    private List<String> answer() throws IOException {
        return Files.readAllLines(folder.resolve("m.sol"));
    }

    private static double[] numbers(List<String> lines) {
        return Stream.of(String.join(" ", lines).split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
