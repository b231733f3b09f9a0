package io.costate.hosts;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.costate.spi.Costate;
import io.costate.spi.PluginFault;
import io.costate.spi.PluginKind;
import io.costate.spi.discretize.Discretizer;
import io.costate.spi.plugin.Plugin;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Costate reads declarations itself, so it is held to the rules of {@link ServiceLoader} and of the JAR specification. */
class ServiceRulesTest {
    private static final Costate HOST = Costate.load();
    private static final String SERVICE_FILE = "META-INF/services/" + Discretizer.class.getName();
    private static final String GOOD = "acme.A$Good";
    private static final String OTHER = "acme.A$Other";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void aServiceFileHasCommentsBlanksAndRepeats(String lineEnd) throws IOException {
        String text = String.join(lineEnd, "# \u00e9", "", " \t" + GOOD + "\t# one", OTHER, GOOD);
        both().entry(SERVICE_FILE, text.getBytes(UTF_8)).writeTo(folder.resolve("acme.jar"));
        assertFindsWhatServiceLoaderDoes("good", "other");
    }

    @Test
    void aProviderMayBeDeclaredInAnotherJarAndInSeveral() throws IOException {
        both().declares(Discretizer.class, GOOD).writeTo(folder.resolve("a.jar"));
        new Jar().declares(Discretizer.class, GOOD, OTHER).writeTo(folder.resolve("b.jar"));
        assertFindsWhatServiceLoaderDoes("good", "other");
    }

    @Test
    void theClassPathOfAManifestIsFollowed() throws IOException {
        Samples.base().manifest("Class-Path: absent.jar more%20rules/good.jar").writeTo(folder.resolve("base.jar"));
        Samples.rules("Good").manifest("Class-Path: ../base.jar").writeTo(folder.resolve("more rules/good.jar"));
        assertFindsWhatServiceLoaderDoes("good");
    }

    @Test
    void twoCopiesOfAMultiReleaseLibraryDoNotClash() throws IOException {
        both().declares(Discretizer.class, GOOD).writeTo(folder.resolve("acme.jar"));
        Jar library = new Jar()
                .manifest("Multi-Release: true")
                .entry("lib/Base.class", new byte[1])
                .entry("META-INF/versions/11/lib/Base.class", new byte[2]);
        library.writeTo(folder.resolve("one.jar"));
        library.writeTo(folder.resolve("two.jar"));
        assertFindsWhatServiceLoaderDoes("good");
    }

    @Test
    void aFailureInAVersionedClassIsTracedToItsJar() throws IOException {
        new Jar()
                .classes("acme.A", "acme.A$Rule")
                .manifest("Multi-Release: true\nCostate-Requires: ")
                .entry("META-INF/versions/17/acme/A$Late.class", Samples.classFile("acme.A$Late"))
                .declares(Discretizer.class, "acme.A$Late")
                .writeTo(folder.resolve("acme.jar"));
        inBothPlaces(costate -> {
            Throwable failure = catchThrowable(() -> FolderTest.assertSolves(costate, "late"));
            assertThat(costate.faultBehind(failure)).map(PluginFault::jar).contains("acme.jar");
        });
    }

    @Test
    void aServiceFileThatServiceLoaderRefusesIsNamedWithItsLine() throws IOException {
        for (byte[] text : List.of((GOOD + ", " + OTHER).getBytes(UTF_8), GOOD.getBytes(UTF_16LE))) {
            both().entry(SERVICE_FILE, text).writeTo(folder.resolve("acme.jar"));
            assertThat(catchThrowable(this::byServiceLoader)).isInstanceOf(ServiceConfigurationError.class);
            inBothPlaces(costate -> assertThat(costate.faults())
                    .singleElement()
                    .asString()
                    .startsWith("acme.jar: line 1 of " + SERVICE_FILE));
        }
    }

    @Test
    void aClassOfAnotherTypeIsNotRun() throws IOException {
        Samples.rules("Noisy").writeTo(folder.resolve("acme.jar"));
        inBothPlaces(costate ->
                assertThat(costate.faults()).singleElement().asString().contains("does not implement"));
    }

    @Test
    void aModuleInAFolderMayHaveAProviderMethod() throws IOException {
        both().classes("acme.A$Factory").module("acme.A$Factory").writeTo(folder.resolve("acme.jar"));
        try (Costate costate = HOST.withFolder(folder)) {
            assertThat(costate.faults()).isEmpty();
            FolderTest.assertSolves(costate, "other");
        }
    }

    @Test
    void inALayerEachProviderIsJudgedByItsOwnModule() throws Exception {
        Jar module = both().classes("acme.A$Factory", "acme.A$Broken")
                .module(GOOD, "acme.A$Broken", "acme.A$Factory")
                .declares(Discretizer.class, GOOD, "acme.A$Factory")
                .manifest("Costate-Requires: " + Costate.class.getName());
        assertThat(inLayer(module, "first"))
                .satisfiesExactly(
                        found -> assertThat(found).startsWith(GOOD),
                        found -> assertThat(found).startsWith(OTHER),
                        fault -> assertThat(fault)
                                .startsWith("acme.jar: the discretizer acme.A$Broken")
                                .contains("no licence"));

        Jar tooNew = both().classes("acme.A$Factory").module("acme.A$Factory").manifest("Costate-SPI-Version: 99");
        assertThat(inLayer(tooNew, "second"))
                .singleElement()
                .asString()
                .startsWith("acme.jar: it was built for SPI version 99");
    }

    @Test
    void aModuleThatHasOnlyTheServiceFileIsToldWhatItLacks() throws Exception {
        Jar module = both().module(GOOD).declares(Discretizer.class, GOOD, OTHER);
        assertThat(inLayer(module, "layer")).hasSize(2).last().asString().contains(OTHER, "under 'provides'");
    }

    @Test
    void aNullLoaderIsTheSystems() {
        assertThat(Costate.load(null).plugins(PluginKind.DISCRETIZER))
                .map(Plugin::id)
                .contains("rk4");
    }

    /** Gives the module and the contracts a loader each, and returns the discretizers and then the faults, as text. */
    private List<String> inLayer(Jar module, String name) throws IOException, ReflectiveOperationException {
        Jar.copyOf("io/costate/spi").writeTo(folder.resolve(name + "/contracts.jar"));
        module.writeTo(folder.resolve(name + "/acme.jar"));
        ModuleLayer boot = ModuleLayer.boot();
        ClassLoader loader = boot.defineModulesWithManyLoaders(
                        boot.configuration()
                                .resolve(ModuleFinder.of(folder.resolve(name)), ModuleFinder.of(), Set.of("acme")),
                        ClassLoader.getPlatformClassLoader())
                .findLoader("acme");
        Class<?> facade = loader.loadClass(Costate.class.getName());
        Object costate = facade.getMethod("load", ClassLoader.class).invoke(null, loader);
        List<?> found = (List<?>) facade.getMethod("services", Class.class)
                .invoke(costate, loader.loadClass(Discretizer.class.getName()));
        List<?> faults = (List<?>) facade.getMethod("faults").invoke(costate);
        return Stream.concat(found.stream(), faults.stream())
                .map(String::valueOf)
                .toList();
    }

    private static Jar both() {
        return Samples.base().classes(GOOD, OTHER);
    }

    private void assertFindsWhatServiceLoaderDoes(String... added) throws IOException {
        List<String> expected = byServiceLoader();
        assertThat(expected).contains(added);
        inBothPlaces(costate -> {
            assertThat(costate.faults()).isEmpty();
            assertThat(costate.plugins(PluginKind.DISCRETIZER))
                    .map(Plugin::id)
                    .containsExactlyInAnyOrderElementsOf(expected);
        });
    }

    private List<String> byServiceLoader() throws IOException {
        try (URLClassLoader loader = Jar.classPath(folder)) {
            return ServiceLoader.load(Discretizer.class, loader).stream()
                    .map(provider -> provider.get().id())
                    .toList();
        }
    }

    private void inBothPlaces(Consumer<Costate> check) throws IOException {
        Jar.inBothPlaces(HOST, folder, check);
    }
}
