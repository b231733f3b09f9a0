package io.costate.cli.archive;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A class path from which Java 17 can make an archive. It archives no class from a path that a URL must escape, such as
 * one with a space. So such JARs are copied to a plain path for the dump. Then each copy becomes a link to its original,
 * and Java, which compares files and not names, takes the archive for one of the real class path.
 */
final class StandIns implements Closeable {
    private final List<String> entries = new ArrayList<>();
    private final Map<Path, Path> originals = new LinkedHashMap<>();

    /** Makes the copies that are needed, in a folder that must last as long as the archive. */
    StandIns(String classPath, Path folder) throws IOException {
        // Windows lets few users make links.
        boolean canHelp = File.separatorChar == '/' && isPlain(folder);
        for (String entry : classPath.split(File.pathSeparator, -1)) {
            Path jar = Path.of(entry).toAbsolutePath();
            if (canHelp && !isPlain(jar)) {
                Path copy = Files.createDirectories(folder).resolve(entries.size() + ".jar");
                originals.put(Files.copy(jar, copy, COPY_ATTRIBUTES), jar);
                entries.add(copy.toString());
            } else {
                entries.add(entry);
            }
        }
    }

    private static boolean isPlain(Path path) {
        return path.toString().matches("[\\w/.+-]*");
    }

    String classPath() {
        return String.join(File.pathSeparator, entries);
    }

    /** Turns the copies into links. */
    @Override
    public void close() throws IOException {
        for (Map.Entry<Path, Path> copy : originals.entrySet()) {
            Files.delete(copy.getKey());
            Files.createSymbolicLink(copy.getKey(), copy.getValue());
        }
    }
}
