package io.costate.cli.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.spi.InputException;
import io.costate.verification.matrix.CellStatus;
import io.costate.verification.matrix.MatrixResult;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The list of cells that are known not to converge: one name a line, and # before a comment. */
final class ExpectedCells {
    static final String FILE_NAME = "did-not-converge.txt";

    private ExpectedCells() {}

    /** Returns the list for the catalogue and the plugins that come with the command. */
    static Set<String> packaged() throws IOException {
        try (InputStream list =
                Objects.requireNonNull(ExpectedCells.class.getResourceAsStream("/io/costate/cli/" + FILE_NAME))) {
            return names(new String(list.readAllBytes(), UTF_8));
        }
    }

    static Set<String> read(Path file) {
        try {
            return names(new String(Files.readAllBytes(file), UTF_8));
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read; name the " + FILE_NAME + " of an earlier run");
        }
    }

    private static Set<String> names(String text) {
        return text.replace("\uFEFF", "")
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .collect(Collectors.toSet());
    }

    static void write(MatrixResult result, Writer out) throws IOException {
        out.write("# Cells that are known not to converge. Any other that does not fails 'costate verify'.\n");
        for (var cell : result.cells()) {
            if (cell.status() == CellStatus.DID_NOT_CONVERGE) {
                out.write(cell.cell().name() + "\n");
            }
        }
    }
}
