package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A series' file is an input of every command, and its end is an end of what is known. */
class SeriesInputTest {
    private static final String DATA = "t,r\n0,0\n2,1\n";
    private static final String TRACKING =
            "parameter p = 1; time t in [0, 1]; series r from \"r.csv\"; state x; control u;"
                    + " x' = u; initial(x) = 0; minimize integral(p*(x - r)^2 + u^2)";
    private static final String SLOW = "variable T; time t in [0, T]; series r from \"r.csv\"; state x; control u;"
            + " x' = u; initial(x) = 0; final(x) = 3; 0 <= u <= 1 + 0.01*r; minimize T";

    @TempDir
    Path folder;

    private Path data;

    @BeforeEach
    void writeTheSeries() throws IOException {
        data = Files.writeString(folder.resolve("r.csv"), DATA);
    }

    private Path model(String text) throws IOException {
        return Files.writeString(folder.resolve("m.ocp"), text.replace(';', '\n'));
    }

    @Test
    void noOutputReplacesIt() throws IOException {
        Path model = model(TRACKING);
        Path cases = Files.writeString(folder.resolve("cases.csv"), "p\n1\n");
        Object[][] commands = {
            {"solve", model, "--csv", data},
            {"solve", model, "--report", data},
            {"simulate", model, "--steps=1", "--csv", data},
            {"simulate", model, "--steps=1", "--report", data},
            {"sweep", model, "--over", cases, "--overwrite", "--out", data}
        };
        for (Object[] command : commands) {
            Run run = Run.of(command);
            assertThat(run.exitCode()).isEqualTo(2);
            assertThat(run.err()).contains("would overwrite the input");
        }
        assertThat(data).hasContent(DATA);
    }

    @Test
    void aModelThatIsParsedCannotReadIt() throws IOException {
        Costate costate = Costate.load();
        Path model = model(TRACKING);
        assertThat(costate.read(model).files()).containsExactly(data);
        assertThatThrownBy(() -> costate.parse(model.toString(), Files.readString(model)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("m.ocp:3:16: a model that is given as text cannot read 'r.csv'");
    }

    @Test
    void aProgramThatIsParsedTakesNoNamesFromFilesEither() throws IOException {
        String header = "g3 1 1 0\n1 0 1 0 0\n0 0\n0 0\n0 0 0\n0 0 0 1\n0 0 0 0 0\n0 1\n0 0\n0 0 0 0 0\n";
        Path program = Files.writeString(folder.resolve("m.nl"), header + "O0 0\nn0\nb\n2 1\nk0\nG0 1\n0 1\n");
        Files.writeString(folder.resolve("m.col"), "height\n");
        Costate costate = Costate.load();
        assertThat(costate.read(program).variables().get(0).name()).isEqualTo("height");
        assertThat(costate.parse(program.toString(), Files.readString(program))
                        .variables()
                        .get(0)
                        .name())
                .isEqualTo("_svar[1]");
    }

    @Test
    void aSimulationEndsWithItUnlessItIsHeld() throws IOException {
        Run tooLong = Run.of("simulate", model(TRACKING), "--intervals=4", "--steps=9");
        assertThat(tooLong.exitCode()).isEqualTo(2);
        assertThat(tooLong.err()).contains("'r' ends at t = 2, but 9 steps go to t = 2.25; take at most 8");

        Run toTheEnd = Run.of("simulate", model(TRACKING), "--intervals=4", "--steps=8");
        assertThat(toTheEnd.exitCode()).isZero();
        assertThat(toTheEnd.out()).contains("from step 6 the controller looked ahead");

        Run held = Run.of("simulate", model(TRACKING.replace("csv\"", "csv\" hold")), "--intervals=4", "--steps=9");
        assertThat(held.exitCode()).isZero();
        assertThat(held.out()).doesNotContain("series");
    }

    @Test
    void aFreeHorizonDoesNotPassItInSilence() throws IOException {
        assertThat(Run.of("solve", model(SLOW), "--intervals=4").out()).contains("beyond the series 'r'");

        Run run = Run.of("simulate", model(SLOW), "--intervals=4", "--steps=50");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.out()).contains("stopped: the series 'r' ends at t = 2");
    }
}
