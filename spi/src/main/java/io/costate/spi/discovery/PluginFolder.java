package io.costate.spi.discovery;

import io.costate.spi.InputException;
import io.costate.spi.PluginFault;
import io.costate.spi.plugin.Plugin;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.InvalidModuleDescriptorException;
import java.net.URL;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The JARs in a folder and in its subfolder {@code lib}, and those that their manifests name, with one class loader for them all. */
final class PluginFolder implements PluginSource {
    private final Path folder;
    private final List<PluginJar> jars = new ArrayList<>();
    private final List<PluginJar> usable = new ArrayList<>();
    private final List<PluginFault> faults = new ArrayList<>();
    private final FolderLoader loader;
    private volatile boolean closed;

    /**
     * Opens the JARs.
     *
     * @throws InputException if this is no folder, or cannot be listed
     */
    PluginFolder(Path folder, ClassLoader host) {
        this.folder = folder;
        Deque<Path> waiting = new ArrayDeque<>(list(folder));
        Set<Path> seen = new HashSet<>();
        while (!waiting.isEmpty()) {
            Path file = waiting.remove();
            if (seen.add(file.toAbsolutePath().normalize())) {
                open(file).ifPresent(jar -> waiting.addAll(jar.classPath()));
            }
        }
        URL[] addresses = new URL[jars.size()];
        for (int i = 0; i < addresses.length; i++) {
            addresses[i] = jars.get(i).address();
        }
        loader = new FolderLoader(addresses, host);
        for (PluginJar jar : jars) {
            Optional<String> unmet = Declarations.unmet(jar.manifest(), loader);
            if (unmet.isPresent()) {
                faults.add(new PluginFault(jar.name(), unmet.get()));
            } else {
                usable.add(jar);
            }
        }
    }

    /** Costate's own JARs and {@code lib} come first, so that a JAR dropped in cannot take over an id or a library. */
    private static List<Path> list(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw new InputException(folder
                    + (Files.exists(folder)
                            ? ": this is a file; name the folder that holds the plugins' JARs"
                            : ": no such folder of plugins"));
        }
        List<Path> ordered = new ArrayList<>();
        List<Path> others = new ArrayList<>();
        for (Path jar : jarsIn(folder)) {
            (String.valueOf(jar.getFileName()).startsWith("costate-") ? ordered : others).add(jar);
        }
        if (Files.isDirectory(folder.resolve("lib"))) {
            ordered.addAll(jarsIn(folder.resolve("lib")));
        }
        ordered.addAll(others);
        return ordered;
    }

    private static List<Path> jarsIn(Path folder) {
        List<Path> found = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (PluginJar.isJarName(String.valueOf(entry.getFileName()))) {
                    found.add(entry);
                }
            }
        } catch (IOException | DirectoryIteratorException e) {
            throw new InputException(folder + ": the folder of plugins cannot be read; check its permissions");
        }
        Collections.sort(found);
        return found;
    }

    private Optional<PluginJar> open(Path file) {
        try {
            PluginJar jar = new PluginJar(file);
            Optional<String> unmet = Declarations.unmetVersion(jar.manifest());
            if (unmet.isPresent()) {
                faults.add(new PluginFault(jar.name(), unmet.get()));
                jar.close();
                return Optional.empty();
            }
            for (PluginJar earlier : jars) {
                reportClash(jar, earlier);
            }
            jars.add(jar);
            return Optional.of(jar);
        } catch (IOException e) {
            faults.add(new PluginFault(String.valueOf(file.getFileName()), Causes.corrupt(e)));
            return Optional.empty();
        }
    }

    private void reportClash(PluginJar jar, PluginJar earlier) {
        Optional<String> ofThis = jar.clashWith(earlier);
        Optional<String> entry = ofThis.isPresent() ? ofThis : earlier.clashWith(jar);
        if (entry.isPresent()) {
            faults.add(
                    new PluginFault(
                            jar.name(),
                            "another version of its classes, such as " + entry.get() + ", is in " + earlier.name()
                                    + " and is used instead; remove one, or give a plugin with its own libraries its own folder"));
        }
    }

    ClassLoader loader() {
        return loader;
    }

    @Override
    public List<PluginFault> faults() {
        return List.copyOf(faults);
    }

    @Override
    public <T extends Plugin> void offerTo(Register<T> register) {
        for (PluginJar jar : usable) {
            try {
                for (String name : jar.providers(register.contract())) {
                    offer(register, jar, name);
                }
            } catch (IOException | InvalidModuleDescriptorException e) {
                register.fault(jar.name(), Causes.corrupt(e));
            }
        }
    }

    private void offer(Register<?> register, PluginJar jar, String name) throws IOException {
        String entry = Origins.entryOf(name);
        if (FolderLoader.isShared(name) && loader.getParent().getResource(entry) != null) {
            return; // a copy of a JAR of contracts, whose providers the host has already
        }
        for (PluginJar earlier : jars.subList(0, jars.indexOf(jar))) {
            if (earlier.has(entry) && jar.has(entry)) {
                register.refuse(jar.name(), name, "it is also in " + earlier.name() + "; remove one");
                return;
            }
        }
        Optional<String> unmet =
                Declarations.listsWhatItRequires(jar.manifest()) ? Optional.empty() : Linkage.unmet(jar, name, loader);
        if (unmet.isPresent()) {
            register.refuse(jar.name(), name, unmet.get());
        } else {
            register.construct(
                    jar.name(),
                    name,
                    loader,
                    !jar.has(Declarations.SERVICES + register.contract().getName()));
        }
    }

    /** Throws {@link IllegalStateException} after {@link #close}, when classes could no longer be loaded. */
    void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the plugins of " + folder + " were closed; call withFolder again");
        }
    }

    /** Closes every file, and may be called again. */
    void close() {
        closed = true;
        List<Closeable> all = new ArrayList<>(jars);
        all.add(loader);
        IOException failure = null;
        for (Closeable open : all) {
            try {
                open.close();
            } catch (IOException e) {
                failure = e;
            }
        }
        RecordCaches.flush();
        if (failure != null) {
            throw new UncheckedIOException("a JAR in " + folder + " could not be closed", failure);
        }
    }
}
