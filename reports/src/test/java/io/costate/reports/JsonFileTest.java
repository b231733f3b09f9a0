package io.costate.reports;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFileTest {
    private static final String RESULT = """
            {"formatVersion":1,"status":"optimal","intervals":2,"time":[0.0,0.5,1.0],"collocation":[0.25,1],
            "states":{"é":[1,2,3]},"costates":{"é":[0,0,0]},"controls":{},"variables":{},
            "constraints":[{"text":"bound","multipliers":[0,0,0,0,1e-3]}]}""";
    private static final List<String> PIECES =
            List.of("[", "]", "{", "}", ",", ":", "\"", "\\", "null", "true", "-", "e999", "2147483646", "[]", "\0\0");
    private static final Problem PROBLEM = problem();

    @TempDir
    Path folder;

    private static Problem problem() {
        Location place = new Location("m", 1, 1);
        Expr x = Expr.symbol("é");
        return Problem.builder("m", new Horizon(Expr.symbol("t"), Expr.ZERO, Expr.ONE, false, place))
                .state(new Unknown(x, place, null), new Formula(x, place))
                .constraint(Constraint.of(Expr.ZERO, new Formula(x, place), Expr.ONE, "bound"))
                .minimize(new Formula(Expr.ZERO, place))
                .build();
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsWhatAWindowsShellRedirected(String name) throws IOException {
        byte[] content = ("\uFEFF" + RESULT.replace("\n", "\r\n")).getBytes(Charset.forName(name));

        assertThat(state(content)).containsExactly(1, 2, 3);
    }

    @Test
    void faultsAreNamed() {
        assertRefused(RESULT.getBytes(ISO_8859_1), "code page");
        assertRefused(("iteration 1\n" + RESULT).getBytes(UTF_8), "without the log");
        assertRefused(RESULT.replace("1e-3", "NaN").getBytes(UTF_8), "'NaN'; if the file was edited");
        assertRefused("[".repeat(1000).getBytes(UTF_8), "100 levels");
        assertRefused(("[" + "true,".repeat(1_500_000)).getBytes(UTF_8), "1500000 values");
    }

    @Test
    @Timeout(300)
    void mutatedResultsAreReadOrRefused() throws IOException {
        Random random = new Random(1);
        int trials = Integer.getInteger("fuzz.trials", 1_500);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++) {
            StringBuilder text = new StringBuilder(RESULT);
            for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
                int at = random.nextInt(text.length());
                text.replace(at, at + random.nextInt(4), PIECES.get(random.nextInt(PIECES.size())));
            }
            byte[] content = text.toString().getBytes(trial % 7 == 0 ? UTF_16 : UTF_8);
            if (trial % 5 == 0) {
                content[random.nextInt(content.length)] = (byte) random.nextInt(256);
            }
            try {
                state(content);
            } catch (InputException e) {
                assertThat(e).hasMessageContaining("result.json");
                refused++;
            }
        }
        assertThat(refused).isBetween(trials / 2, trials - 1);
    }

    private void assertRefused(byte[] content, String cause) {
        assertThatThrownBy(() -> state(content))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }

    private double[] state(byte[] content) throws IOException {
        return StoredResult.read(Files.write(folder.resolve("result.json"), content))
                .trajectory(PROBLEM)
                .state("é");
    }
}
