package io.costate.reports.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.costate.spi.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputFileTest {
    @TempDir
    Path folder;

    @Test
    void leavesNothingUntilItWritesAndThenUtf8() throws IOException {
        Path path = folder.resolve("out.csv");
        OutputFile file = OutputFile.at(path, List.of(folder.resolve("absent.ocp")));
        assertThat(folder).isEmptyDirectory();
        file.write(out -> out.write("θ"));
        assertThat(path).hasBinaryContent("θ".getBytes(UTF_8));
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void keepsTheOldFileIfWritingFails() throws IOException {
        Path path = Files.writeString(folder.resolve("out.csv"), "old");
        assertThatThrownBy(() -> OutputFile.at(path, List.of()).write(out -> {
                    out.write("new".repeat(10_000));
                    throw new IOException("disk full");
                }))
                .hasMessage(path + ": cannot be written: disk full");
        assertThat(path).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("out.csv");
    }

    @Test
    void refusesAFolderAMissingFolderAndAnInput() throws IOException {
        Path model = Files.writeString(folder.resolve("model.ocp"), "model");
        assertRefused(folder, model, "this is a folder");
        assertRefused(folder.resolve("absent/out.csv"), model, "its folder does not exist");
        assertRefused(folder.resolve("./model.ocp"), model, "would overwrite the input");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void followsALinkAndKeepsPermissions() throws IOException {
        Path real = Files.writeString(folder.resolve("real.csv"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link.csv"), real);
        assertRefused(link, real, "would overwrite the input");
        OutputFile.at(link, List.of()).write(out -> out.write("new"));
        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rw-r-----");
    }

    private static void assertRefused(Path destination, Path input, String cause) {
        assertThatThrownBy(() -> OutputFile.at(destination, List.of(input)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
