package io.costate.problems.nl;

import static io.costate.problems.Problems.value;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.costate.problems.nl.NlWriter.Encoding;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class NlReaderTest {
    private static final Map<String, Double> POINT =
            Map.of("_svar[1]", 2.0, "_svar[2]", 3.0, "_svar[3]", -1.0, "_svar[4]", 4.0, "_svar[5]", 0.5);

    @ParameterizedTest
    @EnumSource
    void readsEverySegment(Encoding encoding) {
        Problem problem = NlWriter.read(NlWriter.sample().bytes(encoding));

        assertThat(problem.horizon().isNone()).isTrue();
        assertThat(problem.maximizes()).isTrue();
        assertThat(value(problem, problem.objective().expr(), POINT)).isEqualTo(22);
        assertThat(problem.constraints())
                .map(c -> value(problem, c.body(), POINT))
                .containsExactly(69_997.0, Math.log(2), 4.5, 4.5, 3.0, 3.0, -1.0, 4.0);
        assertThat(problem.constraints())
                .map(Constraint::text)
                .containsExactly(
                        "-1 <= _scon[1] <= 1.5",
                        "_scon[2] <= 4",
                        "_scon[3] >= 0",
                        "_scon[4]",
                        "_scon[5] = 1.0E30",
                        "_svar[2] <= 1",
                        "_svar[3] >= 2",
                        "_svar[4] = 3");
        assertThat(problem.constraints().get(0).lower().value()).isEqualTo(-1);
        assertThat(problem.constraints().get(0).upper().value()).isEqualTo(1.5);
        assertThat(problem.variables())
                .map(x -> x.guess() == null ? null : x.guess().expr().value())
                .containsExactly(0.5, null, null, -2e-3, null);
        assertThat(problem.constraints())
                .map(Constraint::multiplierGuess)
                .containsExactly(0.0, 1.5, 0.0, 0.0, 0.0, 0.0, 0.25, 0.0);
    }

    @Test
    void choosesAnObjectiveOrNone() {
        Problem second = withObjective(2);
        Problem none = withObjective(0);

        assertThat(second.name()).isEqualTo("m (objective 2 of 2)");
        assertThat(second.maximizes()).isFalse();
        assertThat(second.objective().expr()).hasToString("sin(_svar[4])");
        assertThat(second.constraints().get(1).multiplierGuess()).isEqualTo(-1.5);
        assertThat(none.objective().expr().is(0)).isTrue();
        assertThat(new NlWriter(1, 0, 0)
                        .add('b')
                        .add('3')
                        .read()
                        .objective()
                        .expr()
                        .is(0))
                .isTrue();
        assertThatThrownBy(() -> withObjective(3)).hasMessageContaining("from 0 (none) to 2");
    }

    @Test
    void takesTheLineEndsOfWindowsAndComments() {
        String text = new String(NlWriter.sample().bytes(Encoding.TEXT), UTF_8);
        for (String ending : new String[] {"\r\n", "\t#x[1]\n"}) {
            Problem problem = NlWriter.read(text.replace("\n", ending).getBytes(UTF_8));
            assertThat(value(problem, problem.objective().expr(), POINT)).isEqualTo(22);
        }
    }

    @Test
    void takesNamesFromTheFilesBeside(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("m.col"), "a\nx['New York']\r\nθ\nd\ne\n");
        Files.writeString(folder.resolve("m.row"), "first\nsecond\nthird\nfourth\nfifth\nprofit\nwave\n");
        Problem problem = in(folder, NlWriter.sample());

        assertThat(problem.variables()).map(Unknown::name).containsExactly("a", "x['New York']", "θ", "d", "e");
        assertThat(problem.constraints().get(1)).hasToString("second <= 4 (line 26)");
        assertThat(problem.files()).containsExactly(folder.resolve("m.col"), folder.resolve("m.row"));
    }

    @Test
    void knowsTheOtherLettersOfTheAmplSolverLibrary() {
        String text = new String(NlWriter.sample().bytes(Encoding.TEXT), UTF_8).substring(1);

        assertThat(NlWriter.read(("G" + text.replace("\nk4", "\nK4")).getBytes(UTF_8))
                        .variables())
                .hasSize(5);
        assertThatThrownBy(() -> NlWriter.read(("z" + text).getBytes(UTF_8)))
                .hasMessageContaining("binary variant 'z'");
    }

    @Test
    void namesOfAnotherModelAreNotUsed(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("m.col"), "a\nb\n");

        assertThat(in(folder, NlWriter.sample()).variables().get(0).name()).isEqualTo("_svar[1]");
        assertThatThrownBy(() -> in(folder, NlWriter.sample().header(9, "0 1")))
                .hasMessageContaining("m.col: it has 2 names");
    }

    @ParameterizedTest
    @EnumSource
    void refusesWhatIsNotSupportedByName(Encoding encoding) {
        NlWriter logical = NlWriter.minimizing("v0").header(2, "2 0 1 0 0 1");
        Map.of(
                        "integer and binary variables are not supported, and the model has 2, such as '_svar[4]'",
                        NlWriter.sample().header(7, "1 1 0 0 0"),
                        "the model has 1, such as '_svar[3]'",
                        NlWriter.sample().header(5, "3 4 2").header(7, "0 0 0 1 0"),
                        "'_scon[1]' is a complementarity constraint",
                        new NlWriter(1, 1, 0).add('r').add('5', 1, 1),
                        "'_slogcon[1]' is a logical constraint",
                        logical.add('L', 0).formula("o22 v0 v1"),
                        "'_svar[2]' is in a special ordered set",
                        NlWriter.minimizing("v0").add('S', 0, 1, "sosno").add(1, 7),
                        "the imported function 'gamma'",
                        NlWriter.minimizing("v0").add('F', 0, 0, 1, "gamma"),
                        "_sobj[1] uses the discontinuous operator 'floor'",
                        NlWriter.minimizing("o13 v0"),
                        "unknown operator o99",
                        NlWriter.minimizing("o99 v0"),
                        "but found",
                        NlWriter.minimizing("nNaN"),
                        "v2 is used before it is defined",
                        NlWriter.minimizing("v2").header(10, "1 0 0 0 0"))
                .forEach((words, file) -> assertThatThrownBy(() -> NlWriter.read(file.bytes(encoding)))
                        .hasMessageContaining(words));
    }

    private static Problem withObjective(double number) {
        return new NlReader().read("m.nl", NlWriter.sample().bytes(Encoding.TEXT), Map.of("objno", number));
    }

    private static Problem in(Path folder, NlWriter file) {
        return new NlReader().read(folder.resolve("m.nl").toString(), file.bytes(Encoding.TEXT), Map.of());
    }
}
