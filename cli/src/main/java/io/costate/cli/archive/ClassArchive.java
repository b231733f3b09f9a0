package io.costate.cli.archive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import io.costate.cli.Main;
import io.costate.cli.flags.PluginSupply;
import java.io.File;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.lang.module.ModuleFinder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Makes the class-data archive that the launchers give to Java: the classes of a {@link Rehearsal}, parsed, verified
 * and ready to be mapped into memory. Beside {@code KEY.jsa} it writes {@code KEY.flags}, the options that go with it
 * on this Java. If this Java cannot make or use an archive, an empty one says so, and no launcher tries again.
 */
final class ClassArchive {
    private static final String ENDING = ".jsa";
    private static final String FLAGS = ".flags";
    private static final String STAND_INS = ".lib";
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final String SCRATCH = "making-";
    private static final String VECTOR_MODULE = "jdk.incubator.vector";
    private static final int MOST_ARCHIVES = 4;
    private static final int MOST_SECONDS_A_STEP = 60;
    private static final int FIRST_RELEASE_WITH_AOT_LOG = 25;

    /** The exit codes after SIGHUP, SIGINT, SIGKILL and SIGTERM, which say nothing of the next attempt. */
    private static final Set<Integer> STOPPED = Set.of(129, 130, 137, 143);

    private ClassArchive() {}

    /** Takes the path of the archive. Returns at once if another process is making one in that folder. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path archive = Path.of(arguments[0]).toAbsolutePath();
        Path folder = archive.resolveSibling(".").normalize();
        // The system frees this lock even after a kill.
        try (FileChannel lock = FileChannel.open(folder.resolve("lock"), CREATE, WRITE)) {
            if (lock.tryLock() == null || Files.exists(archive)) {
                return;
            }
            tidy(folder);
            Path scratch = Files.createTempDirectory(folder, SCRATCH);
            try {
                make(archive, scratch);
            } finally {
                delete(scratch);
            }
        }
    }

    private static void make(Path archive, Path scratch) throws IOException, InterruptedException {
        Path made = scratch.resolve("classes" + ENDING);
        Path list = scratch.resolve("classes.txt");
        if (rehearse(list, scratch) && dump(list, made, beside(archive, STAND_INS)) && works(made)) {
            // On disk before it has its name. Java leaves it read-only, and Windows syncs no such file.
            made.toFile().setWritable(true);
            try (FileChannel content = FileChannel.open(made, WRITE)) {
                content.force(true);
            }
            Files.writeString(beside(archive, FLAGS), String.join(" ", flags()) + System.lineSeparator());
            Files.move(made, archive, ATOMIC_MOVE);
        } else {
            Files.createFile(archive);
        }
    }

    private static boolean rehearse(Path list, Path scratch) throws IOException, InterruptedException {
        List<String> arguments = List.of(
                "-XX:DumpLoadedClassList=" + list.getFileName(),
                "-XX:TieredStopAtLevel=1",
                Rehearsal.class.getName(),
                scratch.toString());
        if (!succeeds(CLASS_PATH, arguments, scratch) || Files.notExists(list)) {
            return false;
        }
        // Picocli's classes are of Java 5. Such a class is left out if the dump links it, as it would for a lambda.
        List<String> lines = new ArrayList<>(Files.readAllLines(list, ISO_8859_1));
        lines.removeIf(line -> line.startsWith("@") && line.contains("picocli/"));
        Files.write(list, lines, ISO_8859_1);
        return true;
    }

    private static boolean dump(Path list, Path made, Path standInFolder) throws IOException, InterruptedException {
        delete(standInFolder);
        List<String> arguments = List.of(
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + list.getFileName(),
                "-XX:SharedArchiveFile=" + made.getFileName());
        try (StandIns jars = new StandIns(CLASS_PATH, standInFolder)) {
            return succeeds(jars.classPath(), arguments, made.resolveSibling("."));
        }
    }

    private static boolean works(Path made) throws IOException, InterruptedException {
        List<String> arguments = new ArrayList<>(flags());
        arguments.addAll(List.of("-Xshare:on", "-XX:SharedArchiveFile=" + made, Main.class.getName(), "--version"));
        return Files.exists(made) && succeeds(CLASS_PATH, arguments, made.resolveSibling("."));
    }

    /** Java passes over an archive that does not fit, as with a very large heap, and need not say so. */
    private static List<String> flags() {
        List<String> flags = new ArrayList<>(List.of("-Xlog:cds*=off:stderr"));
        if (Runtime.version().feature() >= FIRST_RELEASE_WITH_AOT_LOG) {
            flags.add("-Xlog:aot*=off:stderr");
        }
        // At any address but its own, every page of the archive is copied and patched at the start.
        flags.addAll(List.of("-XX:+UnlockDiagnosticVMOptions", "-XX:ArchiveRelocationMode=0"));
        return flags;
    }

    /** Runs this Java, with these plugins, in the scratch folder. */
    private static boolean succeeds(String classPath, List<String> arguments, Path scratch)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-cp", classPath));
        if (ModuleFinder.ofSystem().find(VECTOR_MODULE).isPresent()) {
            command.addAll(List.of("--add-modules", VECTOR_MODULE));
        }
        String plugins = System.getProperty(PluginSupply.OWN_FOLDER);
        if (plugins != null) {
            command.add("-D" + PluginSupply.OWN_FOLDER + "=" + plugins);
        }
        command.addAll(arguments);
        Process java = new ProcessBuilder(command)
                .directory(scratch.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.DISCARD)
                .start();
        if (!java.waitFor(MOST_SECONDS_A_STEP, TimeUnit.SECONDS)) {
            java.destroyForcibly().waitFor();
            return false;
        }
        if (STOPPED.contains(java.exitValue())) {
            throw new InterruptedException("Java was stopped");
        }
        return java.exitValue() == 0;
    }

    /** Deletes what a killed process left, and the oldest archives, to make room for one more. */
    static void tidy(Path folder) throws IOException {
        List<Path> archives = new ArrayList<>();
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String name = String.valueOf(entry.getFileName());
                if (name.startsWith(SCRATCH)) {
                    delete(entry);
                } else if (name.endsWith(ENDING)) {
                    archives.add(entry);
                }
            }
        }
        archives.sort(Comparator.comparingLong(archive -> -archive.toFile().lastModified()));
        for (Path old : archives.stream().skip(MOST_ARCHIVES - 1).toList()) {
            delete(old);
            delete(beside(old, FLAGS));
            delete(beside(old, STAND_INS));
        }
    }

    private static Path beside(Path archive, String ending) {
        String name = String.valueOf(archive.getFileName());
        return archive.resolveSibling(name.substring(0, name.length() - ENDING.length()) + ending);
    }

    /** Deletes what it can, and follows no link. Unlike {@link Files#delete}, this takes a read-only file on Windows too. */
    private static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> files = Files.walk(tree)) {
                files.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
            }
        }
    }
}
