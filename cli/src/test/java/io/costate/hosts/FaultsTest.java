package io.costate.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginFault;
import io.costate.spi.PluginKind;
import io.costate.spi.discretize.Discretizer;
import io.costate.spi.plugin.Plugin;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each way in which a JAR can be wrong, both in a folder and on the class path, beside a JAR that is right. */
class FaultsTest {
    private static final Costate HOST = Costate.load();
    private static final String BAD = "the bad+one.jar";

    @TempDir
    Path folder;

    @BeforeEach
    void writeWhatIsRight() throws IOException {
        Samples.base().writeTo(folder.resolve("base.jar"));
        Samples.rules("Good").writeTo(folder.resolve("good.jar"));
    }

    @Test
    void theBuiltInPluginsHaveNone() {
        assertThat(HOST.faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Throws   | IllegalStateException: no licence (A.java:
            Static   | NumberFormatException
            Nameless | id() returned null
            Asserts  | AssertionError: later
            Hidden   | public constructor
            Stranger | does not implement io.costate.spi.discretize.Discretizer
            Orphan   | needs the class lib.Base, which is missing
            Twin     | the discretizer 'rk4' is both in
            """)
    void aBadProviderCostsOnlyItself(String name, String words) throws IOException {
        Samples.rules(name, "Other").writeTo(folder.resolve(BAD));
        inBothPlaces(costate -> {
            assertFault(costate, words);
            assertThat(costate.plugins(PluginKind.DISCRETIZER)).map(Plugin::id).contains("other");
        });
    }

    @Test
    void aFileThatIsCutShort() throws IOException {
        Path jar = Samples.rules("Other").writeTo(folder.resolve(BAD));
        Files.write(jar, Arrays.copyOf(Files.readAllBytes(jar), 100));
        inBothPlaces(costate -> assertFault(costate, "corrupt"));
    }

    @Test
    void aClassThatIsGarbled() throws IOException {
        byte[] half = Arrays.copyOf(Samples.classFile("acme.A$Other"), 40);
        Samples.rules("Other").entry("acme/A$Other.class", half).writeTo(folder.resolve(BAD));
        inBothPlaces(costate -> assertFault(costate, "corrupt"));
    }

    @Test
    void aMisspeltProvider() throws IOException {
        new Jar().declares(Discretizer.class, "acme.Typo").writeTo(folder.resolve(BAD));
        inBothPlaces(costate -> assertFault(costate, "acme.Typo", "no such class"));
    }

    @Test
    void aNewerClassFile() throws IOException {
        byte[] newer = Samples.classFile("acme.A$Other");
        newer[7] = 44 + 80;
        Samples.rules("Other").entry("acme/A$Other.class", newer).writeTo(folder.resolve(BAD));
        inBothPlaces(costate -> assertFault(costate, "compiled for Java 80", "--release"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Costate-SPI-Version: 999                    | built for SPI version 999
            Costate-SPI-Version: 1.x                    | write a whole number
            Costate-Requires: java.util.List lib.Base   | needs the class lib.Base
            """)
    void aManifestThatAsksForMore(String line, String words) throws IOException {
        Samples.rules("Other", "Versioned").manifest(line).writeTo(folder.resolve(BAD));
        inBothPlaces(costate -> {
            assertFault(costate, words);
            assertThatThrownBy(() -> costate.plugin(PluginKind.DISCRETIZER, "other"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("unknown discretizer 'other'", "could not be loaded", BAD, words);
        });
    }

    @Test
    void twoCopiesOfOnePlugin() throws IOException {
        Samples.rules("Good").writeTo(folder.resolve(BAD));
        inBothPlaces(costate -> assertFault(costate, "also in good.jar"));
    }

    @Test
    void twoVersionsOfALibraryInOneFolder() throws IOException {
        new Jar().classes("lib.Base").writeTo(folder.resolve("lib/z-2.jar"));
        new Jar().entry("lib/Base.class", "older".getBytes(UTF_8)).writeTo(folder.resolve(BAD));
        try (Costate costate = HOST.withFolder(folder)) {
            assertFault(costate, "lib/Base.class", "is in z-2.jar");
        }
    }

    @Test
    void aClassThatOnlyASolveWouldMissIsNoticedAtOnceInAFolder() throws IOException {
        Samples.rules("Late")
                .classes("acme.A$Helper")
                .manifest("Costate-SPI-Version: " + Costate.spiVersion())
                .writeTo(folder.resolve(BAD));
        try (Costate costate = HOST.withFolder(folder)) {
            assertFault(costate, "acme.A$Late", "needs the class lib.Base");
        }
        new Jar().classes("lib.Base").writeTo(folder.resolve("library.jar"));
        try (Costate costate = HOST.withFolder(folder)) {
            assertThat(costate.faults()).isEmpty();
            FolderTest.assertSolves(costate, "late");
        }
    }

    @Test
    void elsewhereItIsTracedToItsJar() throws IOException {
        Samples.rules("Late").writeTo(folder.resolve(BAD));
        try (URLClassLoader loader = Jar.classPath(folder)) {
            Costate costate = Costate.load(loader);
            Throwable failure = catchThrowable(() -> FolderTest.assertSolves(costate, "late"));
            PluginFault fault = costate.faultBehind(failure).orElseThrow();
            assertThat(fault.jar()).isEqualTo(BAD);
            assertThat(fault.cause()).contains("needs the class lib.Base");
            FolderTest.assertSolves(costate, "good");
        }
    }

    private static void assertFault(Costate costate, String... words) {
        assertThat(costate.faults()).singleElement().satisfies(fault -> {
            assertThat(fault.jar()).isEqualTo(BAD);
            assertThat(fault.cause()).contains(words).hasLineCount(1);
        });
        assertThat(costate.plugin(PluginKind.DISCRETIZER, "rk4"))
                .hasSameClassAs(HOST.plugin(PluginKind.DISCRETIZER, "rk4"));
        FolderTest.assertSolves(costate, "good");
    }

    private void inBothPlaces(Consumer<Costate> check) throws IOException {
        Jar.inBothPlaces(HOST, folder, check);
    }
}
