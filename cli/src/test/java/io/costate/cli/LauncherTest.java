package io.costate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the launcher through a link, in a tree with a space in its name, with scripts that stand for mvn and java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void makeTree() throws IOException {
        root = Files.createDirectories(folder.toRealPath().resolve("my tree"));
        Files.createDirectories(root.resolve("spi/src/main"));
        Files.writeString(root.resolve("spi/src/main/A.java"), "");
        executable(root.resolve("costate"), Files.readString(Path.of("../costate")));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my tree/costate"));
        executable(folder.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
        executable(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo noise | tee -a builds
                mkdir -p cli/target/lib
                touch cli/target/lib/costate-cli-1.jar
                [ ! -e broken ]
                """);
    }

    @Test
    void buildsOnceForTwoStartsAndPassesEverythingOn() throws Exception {
        Process first = start();
        Process second = start();
        for (Run run : List.of(finish(first), finish(second))) {
            assertThat(run.out().lines())
                    .endsWith("-Xmx1g", "*", "-cp", root + "/cli/target/lib/*", "io.costate.cli.Main", "a model.ocp")
                    .doesNotContain("noise");
        }
        assertThat(finish(start()).err()).isEmpty();
        assertThat(root.resolve("builds")).content().hasLineCount(1);
    }

    @Test
    void buildsAgainWhenASourceIsNewer() throws Exception {
        finish(start());
        Files.setLastModifiedTime(root.resolve("cli/target/lib/costate-cli-1.jar"), FileTime.fromMillis(0));
        assertThat(finish(start()).err()).contains("noise");
    }

    @Test
    void neverRunsAFailedBuild() throws Exception {
        Files.createFile(root.resolve("broken"));
        for (Run run : List.of(finish(start()), finish(start()))) {
            assertThat(run.exitCode()).isEqualTo(1);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains("the build failed");
        }
    }

    @Test
    void saysWhenJavaIsMissing() throws Exception {
        Files.delete(folder.resolve("bin/java"));
        assertThat(finish(start()).err()).contains("JAVA_HOME", "has no bin/java");
    }

    private Process start() throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(folder.resolve("link").toString(), "a model.ocp").directory(folder.toFile());
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g *");
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        return builder.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    private static void executable(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }
}
