package io.costate.spi.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** One open JAR in a folder: a plugin, or a library that a plugin needs. */
final class PluginJar implements Closeable {
    private final String name;
    private final URL address;
    private final JarFile file;
    private final Attributes manifest;
    private final byte[] moduleInfo;
    private final @Nullable JarEntry firstClass;

    PluginJar(Path path) throws IOException {
        name = String.valueOf(path.getFileName());
        address = path.toUri().toURL();
        file = new JarFile(path.toFile(), false, ZipFile.OPEN_READ, Runtime.version());
        firstClass = firstClass(file);
        try {
            Manifest whole = file.getManifest();
            manifest = whole == null ? new Attributes() : whole.getMainAttributes();
            moduleInfo = read("module-info.class").orElse(new byte[0]);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    /** Hidden files are not JARs: macOS leaves a {@code ._x.jar} beside {@code x.jar}. */
    static boolean isJarName(String fileName) {
        return fileName.toLowerCase(Locale.ROOT).endsWith(".jar") && !fileName.startsWith(".");
    }

    String name() {
        return name;
    }

    URL address() {
        return address;
    }

    Attributes manifest() {
        return manifest;
    }

    boolean has(String entry) {
        return file.getEntry(entry) != null;
    }

    Optional<byte[]> read(String entry) throws IOException {
        JarEntry found = file.getJarEntry(entry);
        if (found == null) {
            return Optional.empty();
        }
        try (InputStream in = file.getInputStream(found)) {
            return Optional.of(in.readAllBytes());
        }
    }

    /** Returns the providers in the service file or, if the author wrote none, in {@code module-info}. */
    Collection<String> providers(Class<?> contract) throws IOException {
        Optional<byte[]> serviceFile = read(Declarations.SERVICES + contract.getName());
        if (serviceFile.isPresent()) {
            return Declarations.providers(serviceFile.get(), contract);
        }
        return new String(moduleInfo, ISO_8859_1).contains(contract.getName().replace('.', '/'))
                ? Declarations.providers(ModuleDescriptor.read(ByteBuffer.wrap(moduleInfo)), contract)
                : List.of();
    }

    /** Returns the files that the manifest's {@code Class-Path} names. As for the JDK, an entry that is none is no fault. */
    List<Path> classPath() {
        List<Path> files = new ArrayList<>();
        String entries = manifest.getValue(Attributes.Name.CLASS_PATH);
        for (String entry : entries == null ? new String[0] : entries.split(" ", -1)) {
            Origins.fileAt(address, entry).filter(File::isFile).ifPresent(named -> files.add(named.toPath()));
        }
        return files;
    }

    /** Returns this JAR's first class if the other has another version of it. Trying all would slow the start. */
    Optional<String> clashWith(PluginJar other) {
        JarEntry own = firstClass;
        JarEntry theirs = own == null ? null : other.file.getJarEntry(own.getName());
        return own != null && theirs != null && theirs.getCrc() != own.getCrc()
                ? Optional.of(own.getName())
                : Optional.empty();
    }

    private static @Nullable JarEntry firstClass(JarFile file) {
        for (Enumeration<JarEntry> entries = file.entries(); entries.hasMoreElements(); ) {
            JarEntry entry = entries.nextElement();
            // A hyphen marks module-info, package-info and META-INF.
            if (entry.getName().endsWith(".class") && entry.getName().indexOf('-') < 0) {
                return file.getJarEntry(entry.getName()); // for this release of Java
            }
        }
        return null;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
