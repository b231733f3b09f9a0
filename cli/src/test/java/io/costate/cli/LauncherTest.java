package io.costate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the launcher through a link, in a tree with a space in its name, with scripts that stand for mvn and java. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    private static final String SHARING = "-XX:SharedArchiveFile=";

    private final Map<String, String> environment = new HashMap<>();

    @TempDir
    Path folder;

    private Path root;

    @BeforeEach
    void makeTree() throws IOException {
        root = Files.createDirectories(folder.toRealPath().resolve("my tree"));
        Files.createDirectories(root.resolve("spi/src/main"));
        Files.writeString(root.resolve("spi/src/main/A.java"), "");
        executable(root.resolve("costate"), Files.readString(Path.of("../costate")));
        Files.writeString(root.resolve("pom.xml"), "");
        executable(
                root.resolve("cli/src/distribution/launch.sh"),
                Files.readString(Path.of("src/distribution/launch.sh")));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my tree/costate"));
        Files.writeString(folder.resolve("release"), "MODULES=\"java.base jdk.incubator.vector\"\n");
        executable(folder.resolve("bin/java"), """
                #!/bin/sh
                printf '%s\\n' "$@"
                [ "${3:-}" = io.costate.cli.archive.ClassArchive ] || exit 0
                echo "made$JAVA_TOOL_OPTIONS" >>archives
                [ ! -e crash ] || exit 1
                [ ! -e unable ] || exec touch "$4"
                echo '-Xone -Xtwo' >"${4%.jsa}.flags"
                echo classes >"$4"
                """);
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
                    .endsWith(
                            "-Xmx1g",
                            "*",
                            "-cp",
                            root + "/cli/target/lib/costate-cli-1.jar",
                            "io.costate.cli.Main",
                            "a model.ocp")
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

    @ParameterizedTest
    @CsvSource({
        "solve a.ocp, true", "--plugins p sweep a.ocp, true", "simulate a, true", "verify, true", "plugins, true",
        "a -AMPL, true", "a.nl, true", "check a.nl b.json, false", "solve --help, false", "-v, false"
    })
    void onlyCommandsThatSolveGetTheVectorModuleAndMakeAnArchive(String command, boolean solves) throws Exception {
        assertThat(finish(start(command.split(" "))).out().contains("--add-modules\njdk.incubator.vector\n"))
                .isEqualTo(solves);
        assertThat(Files.exists(folder.resolve("archives"))).isEqualTo(solves);
    }

    @Test
    void leavesOutAVectorModuleThatIsUnwantedOrMissing() throws Exception {
        environment.put("COSTATE_VECTOR", "off");
        assertThat(solve()).contains(SHARING).doesNotContain("--add-modules");
        environment.clear();
        Files.writeString(folder.resolve("release"), "MODULES=\"java.base\"\n");
        assertThat(solve()).contains(SHARING).doesNotContain("--add-modules");
    }

    @Test
    void makesAnArchiveOnceForEachJavaAndEachContentOfTheJars() throws Exception {
        environment.put("JAVA_TOOL_OPTIONS", "-javaagent:a.jar");
        String first = solve();
        assertThat(first).contains(SHARING, ".jsa\n-Xone\n-Xtwo\n").doesNotContain("ClassArchive");
        assertThat(solve()).isEqualTo(first);
        assertThat(finish(start("check")).out()).contains(SHARING);
        assertThat(folder.resolve("archives")).hasContent("made");

        Path jar = root.resolve("cli/target/lib/costate-cli-1.jar");
        FileTime date = Files.getLastModifiedTime(jar);
        for (String sameSize : List.of("a", "b")) {
            Files.setLastModifiedTime(Files.writeString(jar, sameSize), date);
            solve();
        }
        Files.writeString(folder.resolve("release"), "JAVA_VERSION=\"99\"\n");
        solve();
        assertThat(folder.resolve("archives")).content().hasLineCount(4);
    }

    @ParameterizedTest
    @CsvSource({"unable, 1", "crash, 2"})
    void runsInSilenceWithoutAnArchiveThatCannotBeMade(String fault, int attempts) throws Exception {
        Files.createFile(folder.resolve(fault));
        solve();
        Run run = finish(start("solve"));
        assertThat(run.out()).endsWith("Main\nsolve\n").doesNotContain(SHARING);
        assertThat(run.err()).isEmpty();
        assertThat(folder.resolve("archives")).content().hasLineCount(attempts);
    }

    @Test
    void takesTheOtherFolderOrNoneIfOneCannotBeMade() throws Exception {
        Files.createFile(folder.resolve("user's cache"));
        assertThat(solve()).contains(SHARING + root + "/cli/target/cache/");
        Files.move(root.resolve("cli/target/cache"), folder.resolve("elsewhere"));
        Files.createFile(root.resolve("cli/target/cache"));
        assertThat(solve()).endsWith("Main\nsolve\n").doesNotContain(SHARING);
    }

    @ParameterizedTest
    @CsvSource({"COSTATE_ARCHIVE, off", "JAVA_OPTS, -Xshare:off", "JDK_JAVA_OPTIONS, -XX:AOTCache=a.aot"})
    void leavesSharingToAUserWhoAsks(String variable, String value) throws Exception {
        environment.put(variable, value);
        assertThat(solve()).endsWith("Main\nsolve\n").doesNotContain(SHARING);
        assertThat(folder.resolve("archives")).doesNotExist();
    }

    private String solve() throws IOException, InterruptedException {
        return finish(start("solve")).out();
    }

    private Process start(String... arguments) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(folder.resolve("link").toString()).directory(folder.toFile());
        builder.command().addAll(arguments.length == 0 ? List.of("a model.ocp") : List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.startsWith("COSTATE_"));
        builder.environment()
                .put("XDG_CACHE_HOME", folder.resolve("user's cache").toString());
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g *");
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().putAll(environment);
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
