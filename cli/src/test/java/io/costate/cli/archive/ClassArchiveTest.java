package io.costate.cli.archive;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The parts of making an archive. A whole one needs the packaged JARs, and {@code .ci/distribution} tries that. */
class ClassArchiveTest {
    @TempDir
    Path folder;

    @Test
    void everyCommandOfTheRehearsalSucceeds() throws IOException {
        StringWriter err = new StringWriter();
        assertThat(Rehearsal.run(folder, new PrintWriter(err))).as("%s", err).isEmpty();
    }

    @Test
    void leavesAFolderToTheProcessThatHoldsItsLock() throws Exception {
        Files.createDirectory(folder.resolve("making-1"));
        try (FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE)) {
            lock.lock();
            Process second = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            System.getProperty("java.class.path"),
                            ClassArchive.class.getName(),
                            folder.resolve("1.jsa").toString())
                    .start();
            assertThat(second.waitFor()).isZero();
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("lock", "making-1");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void tidyingKeepsTheNewestArchivesAndTheJarsBehindLinks() throws IOException {
        Path jar = Files.writeString(folder.resolve("a b.jar"), "classes");
        for (int i = 1; i <= 4; i++) {
            Files.setLastModifiedTime(Files.createFile(folder.resolve(i + ".jsa")), FileTime.fromMillis(1000L * i));
        }
        Files.createFile(folder.resolve("1.flags"));
        Files.createSymbolicLink(Files.createDirectory(folder.resolve("1.lib")).resolve("0.jar"), jar);
        Files.createFile(Files.createDirectory(folder.resolve("making-1")).resolve("classes.jsa"));
        ClassArchive.tidy(folder);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a b.jar", "2.jsa", "3.jsa", "4.jsa");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aJarWithASpaceIsCopiedForTheDumpAndLinkedAfterIt() throws IOException {
        Path jar = Files.setLastModifiedTime(Files.writeString(folder.resolve("a b.jar"), "x"), FileTime.fromMillis(0));
        Path copy = folder.resolve("lib/1.jar");
        try (StandIns jars = new StandIns("/plain.jar:" + jar, folder.resolve("lib"))) {
            assertThat(jars.classPath()).isEqualTo("/plain.jar:" + copy);
            assertThat(Files.isSameFile(copy, jar)).isFalse();
            assertThat(Files.getLastModifiedTime(copy).toMillis()).isZero();
        }
        assertThat(Files.isSameFile(copy, jar)).isTrue();
    }
}
