package io.costate.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.spi.Costate;
import io.costate.spi.discretize.Discretizer;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.ModuleVisitor;
import org.objectweb.asm.Opcodes;

/** Puts a JAR together, right or wrong. */
final class Jar {
    private final Map<String, byte[]> entries = new TreeMap<>();

    Jar entry(String name, byte[] content) {
        entries.put(name, content);
        return this;
    }

    /** Adds classes from {@link Samples}. */
    Jar classes(String... names) {
        for (String name : names) {
            entry(name.replace('.', '/') + ".class", Samples.classFile(name));
        }
        return this;
    }

    Jar declares(Class<?> contract, String... providers) {
        return entry(
                "META-INF/services/" + contract.getName(),
                ("# providers\r\n" + String.join("\r\n", providers)).getBytes(UTF_8));
    }

    Jar manifest(String line) {
        return entry(JarFile.MANIFEST_NAME, ("Manifest-Version: 1.0\n" + line + "\n").getBytes(UTF_8));
    }

    Path writeTo(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                out.putNextEntry(new ZipEntry(entry.getKey()));
                out.write(entry.getValue());
            }
        }
        return file;
    }

    /** Copies these packages from the class path, where they are in JARs or in folders. */
    static Jar copyOf(String... packages) throws IOException {
        Jar jar = new Jar();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path root = Path.of(entry);
            if (Files.isDirectory(root)) {
                copy(root, jar, packages);
            } else if (root.getFileName().toString().startsWith("costate-")) {
                try (FileSystem zip = FileSystems.newFileSystem(root)) {
                    copy(zip.getPath("/"), jar, packages);
                }
            }
        }
        return jar;
    }

    private static void copy(Path root, Jar jar, String... packages) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = root.relativize(file).toString().replace('\\', '/');
                if (Stream.of(packages).anyMatch(name::startsWith)) {
                    jar.entry(name, Files.readAllBytes(file));
                }
            }
        }
    }

    /** Makes this the module {@code acme}, which requires the contracts and provides these discretizers. */
    Jar module(String... providers) {
        ClassWriter file = new ClassWriter(0);
        file.visit(Opcodes.V17, Opcodes.ACC_MODULE, "module-info", null, null, null);
        ModuleVisitor module = file.visitModule("acme", 0, null);
        module.visitRequire("java.base", Opcodes.ACC_MANDATED, null);
        module.visitRequire("contracts", 0, null);
        module.visitProvide(
                Discretizer.class.getName().replace('.', '/'),
                Stream.of(providers).map(name -> name.replace('.', '/')).toArray(String[]::new));
        return entry("module-info.class", file.toByteArray());
    }

    /** Checks the JARs of a folder as a folder of plugins, and as a class path. */
    static void inBothPlaces(Costate host, Path folder, Consumer<Costate> check) throws IOException {
        try (Costate costate = host.withFolder(folder);
                URLClassLoader loader = classPath(folder)) {
            check.accept(costate);
            check.accept(Costate.load(loader));
        }
    }

    static URLClassLoader classPath(Path folder) throws IOException {
        List<URL> addresses = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.sorted().toList()) {
                addresses.add(file.toUri().toURL());
            }
        }
        return new URLClassLoader(addresses.toArray(URL[]::new), Jar.class.getClassLoader());
    }
}
