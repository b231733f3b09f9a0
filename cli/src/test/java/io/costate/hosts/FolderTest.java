package io.costate.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.Solution;
import io.costate.spi.Status;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.problem.Problem;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnJre;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;

/** A folder's plugins are kept apart from the host, and leave nothing behind. */
class FolderTest {
    private static final Costate HOST = Costate.load();

    @TempDir
    Path folder;

    /** Going a distance of 3 in unit time costs 9 at least, on any mesh. */
    static void assertSolves(Costate costate, String discretizer) {
        Problem problem = costate.parse("model.ocp", """
                time t in [0, 1]
                state x
                control u
                x' = u
                initial(x) = 0
                final(x) = 3
                minimize integral(u^2)
                """);
        Solution solution = costate.solver(problem)
                .discretizer(discretizer)
                .intervals(5)
                .prepare()
                .solve();
        assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
        assertThat(solution.objective()).isCloseTo(9, within(1e-6));
    }

    @Test
    void theHostAndThePluginEachKeepTheirOwnAsm() throws IOException {
        Samples.base().writeTo(folder.resolve("base.jar"));
        Samples.rules("Versioned").writeTo(folder.resolve("plugin.jar"));
        new Jar().classes("org.objectweb.asm.Type").writeTo(folder.resolve("lib/asm-0.jar"));
        try (Costate costate = HOST.withFolder(folder)) {
            Plugin plugin = costate.plugin(PluginKind.DISCRETIZER, "versioned");
            assertThat(plugin.description()).isEqualTo("own");
            assertThat(Costate.origin(plugin)).isEqualTo("plugin.jar");
            assertSolves(costate, "versioned");
        }
        assertThat(HOST.plugins(PluginKind.DISCRETIZER)).map(Plugin::id).doesNotContain("versioned");
    }

    @Test
    void aCopyOfTheContractsInTheFolderIsPassedOver() throws IOException {
        Samples.base().writeTo(folder.resolve("base.jar"));
        Samples.rules("Good").writeTo(folder.resolve("good.jar"));
        Jar copy = Jar.copyOf("io/costate/spi");
        copy.declares(PluginKind.COMPILER.contract(), "io.costate.spi.internal.Interpreter")
                .writeTo(folder.resolve("costate-spi.jar"));
        try (Costate costate = HOST.withFolder(folder)) {
            assertThat(costate.faults()).isEmpty();
            assertSolves(costate, "good");
        }
    }

    @Test
    void aLaterFolderSeesAnEarlierOneAndClosesAlone() throws IOException {
        Samples.base().writeTo(folder.resolve("first/base.jar"));
        Samples.rules("Good").writeTo(folder.resolve("first/good.jar"));
        Samples.rules("Other").writeTo(folder.resolve("second/other.jar"));
        try (Costate first = HOST.withFolder(folder.resolve("first"))) {
            Costate second = first.withFolder(folder.resolve("second"));
            assertSolves(second, "other");
            second.close();
            second.close();
            assertThatThrownBy(() -> assertSolves(second, "good")).hasMessageContainingAll("second", "were closed");
            assertSolves(first, "good");
        }
    }

    @Test
    void reloadingSeesTheNewJar() throws IOException {
        Samples.base().writeTo(folder.resolve("base.jar"));
        for (String name : List.of("Good", "Other")) {
            Samples.rules(name).entry("name.txt", name.getBytes(UTF_8)).writeTo(folder.resolve("plugin.jar"));
            try (Costate costate = HOST.withFolder(folder)) {
                Class<?> type = costate.plugin(PluginKind.DISCRETIZER, name.equals("Good") ? "good" : "other")
                        .getClass();
                assertThat(type.getResourceAsStream("/name.txt")).hasContent(name);
            }
        }
    }

    @Test
    void refusesWhatIsNoFolder() throws IOException {
        assertThatThrownBy(() -> HOST.withFolder(folder.resolve("absent")))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("absent", "no such folder");
        Path jar = Samples.base().writeTo(folder.resolve("base.jar"));
        assertThatThrownBy(() -> HOST.withFolder(jar)).hasMessageContaining("name the folder");
    }

    @Test
    void afterRealSolvesClosingLeavesNoLoaderAndNoOpenFile() throws Exception {
        Jar builtIn = Jar.copyOf("io/costate/algorithms", "io/costate/problems");
        for (PluginKind kind : PluginKind.values()) {
            builtIn.declares(
                    kind.contract(),
                    HOST.plugins(kind).stream()
                            .map(plugin -> plugin.getClass().getName())
                            .toArray(String[]::new));
        }
        builtIn.writeTo(folder.resolve("built-in.jar"));
        Costate bare = Costate.load(new WithoutPlugins());
        WeakReference<ClassLoader> loader = solveAndClose(bare);
        assertThat(openFiles()).noneMatch(file -> file.endsWith("built-in.jar"));
        assertCollected(loader);
        assertThat(bare.plugins(PluginKind.ALGORITHM)).isEmpty();
    }

    @Test
    @EnabledOnJre(value = JRE.JAVA_17, disabledReason = "later releases keep the loader softly, until memory is short")
    void aRecordOfThePluginsOwnTypesDoesNotKeepItsLoader() throws Exception {
        Samples.base().writeTo(folder.resolve("base.jar"));
        Samples.rules("Keyed").classes("acme.A$Pair").writeTo(folder.resolve("keyed.jar"));
        assertCollected(loadAndClose("keyed"));
    }

    private WeakReference<ClassLoader> loadAndClose(String discretizer) {
        try (Costate costate = HOST.withFolder(folder)) {
            return new WeakReference<>(costate.plugin(PluginKind.DISCRETIZER, discretizer)
                    .getClass()
                    .getClassLoader());
        }
    }

    private static void assertCollected(WeakReference<ClassLoader> loader) throws InterruptedException {
        for (int attempt = 0; attempt < 20 && loader.get() != null; attempt++) {
            System.gc();
            Thread.sleep(100); // a method that the JIT is still compiling holds its class
        }
        assertThat(loader.get()).isNull();
    }

    private WeakReference<ClassLoader> solveAndClose(Costate bare) {
        try (Costate costate = bare.withFolder(folder)) {
            assertThat(costate.faults()).isEmpty();
            Problem problem = costate.problem("van-der-pol", Map.of());
            for (Plugin solver : costate.plugins(PluginKind.LINEAR_SOLVER)) {
                Solution solution = costate.solver(problem)
                        .linearSolver(solver.id())
                        .intervals(10)
                        .prepare()
                        .solve();
                assertThat(solution.status()).isEqualTo(Status.OPTIMAL);
            }
            return new WeakReference<>(
                    costate.plugin(PluginKind.COMPILER, "bytecode").getClass().getClassLoader());
        }
    }

    /** Returns the files that this process has open, where the system tells. */
    private static List<Path> openFiles() throws IOException {
        List<Path> open = new ArrayList<>();
        File[] links = new File("/proc/self/fd").listFiles();
        for (File link : links == null ? new File[0] : links) {
            open.add(link.getCanonicalFile().toPath());
        }
        return open;
    }

    /** A host that has the contracts and the libraries, and declares no plugin. */
    private static final class WithoutPlugins extends ClassLoader {
        WithoutPlugins() {
            super(FolderTest.class.getClassLoader());
        }

        @Override
        public Enumeration<URL> getResources(String name) {
            return Collections.emptyEnumeration();
        }
    }
}
