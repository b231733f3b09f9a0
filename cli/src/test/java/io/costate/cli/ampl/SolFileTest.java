package io.costate.cli.ampl;

import static org.assertj.core.api.Assertions.assertThat;

import io.costate.reports.Result;
import io.costate.spi.Costate;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SolFileTest {
    @Test
    void noLineOfTheMessageEndsWhereTheAmplSolverLibraryCutsIt() throws IOException {
        Path model = Path.of("src/test/resources/format-1/disc.nl");
        Costate costate = Costate.load();
        // With "warning: ", this has 511 bytes.
        String warning = "θ".repeat(251);
        Result result =
                Result.of(costate.solver(costate.read(model, Map.of())).solve()).withWarnings(List.of(warning));
        StringWriter text = new StringWriter();

        new SolFile(NlHeading.of(model), 1).write("costate", result, text);

        assertThat(text.toString()).contains("\nwarning: " + warning + " \n\nOptions\n");
    }
}
