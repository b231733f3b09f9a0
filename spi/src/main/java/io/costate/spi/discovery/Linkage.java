package io.costate.spi.discovery;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds, without running a provider, the class that it would miss at first use. The JVM links lazily, and a plugin that
 * fails only in the middle of a solve may have been chosen as the default by then.
 */
final class Linkage {
    private Linkage() {}

    /**
     * Follows the provider's references through its own package and those below. It stops there, because libraries
     * often refer to others that they can do without.
     */
    static Optional<String> unmet(PluginJar jar, String provider, ClassLoader loader) throws IOException {
        String ownPackage = provider.substring(0, provider.lastIndexOf('.') + 1);
        Set<String> seen = new HashSet<>(List.of(provider));
        Deque<String> open = new ArrayDeque<>(seen);
        while (!open.isEmpty()) {
            Optional<byte[]> bytes = jar.read(Origins.entryOf(open.remove()));
            if (bytes.isEmpty()) {
                continue;
            }
            ClassFile file = ClassFile.parse(bytes.get());
            if (file.version() > Runtime.version().feature() + Causes.CLASS_FILE_OFFSET) {
                return Optional.of(Causes.tooNew(file.version()));
            }
            for (String used : file.uses()) {
                // A plugin may use an incubating module only where the host has added it.
                if (used.startsWith("java.") || used.startsWith("jdk.incubator.") || !seen.add(used)) {
                    continue;
                }
                if (!isPresent(used, loader)) {
                    return Optional.of(Causes.missing(used));
                }
                if (used.startsWith(ownPackage)) {
                    open.add(used);
                }
            }
        }
        return Optional.empty();
    }

    /** Looks for the file first, which is quicker. A module's loader finds the classes of other modules, but not their files. */
    static boolean isPresent(String className, ClassLoader loader) {
        if (loader.getResource(Origins.entryOf(className)) != null) {
            return true;
        }
        try {
            Class.forName(className, false, loader);
            return true;
        } catch (ClassNotFoundException | LinkageError e) {
            return false;
        }
    }
}
