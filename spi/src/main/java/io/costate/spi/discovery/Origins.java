package io.costate.spi.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.spi.PluginFault;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLDecoder;
import java.security.CodeSource;
import java.util.Optional;
import java.util.Set;

/** Names the JAR, or the folder of classes, that something came from. */
public final class Origins {
    /** Where a multi-release JAR has the entries for later releases of Java. */
    private static final String VERSIONED = "!/META-INF/versions/";

    private Origins() {}

    public static String of(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return source == null || source.getLocation() == null ? type.getName() : holderOf(source.getLocation(), "");
    }

    /** Names what holds the entry at this address. */
    static String holderOf(URL address, String entry) {
        String path = decodedPath(address);
        int end = path.endsWith(entry) ? path.length() - entry.length() : path.length();
        int versioned = path.lastIndexOf(VERSIONED, end);
        if (versioned >= 0) {
            end = versioned;
        }
        while (end > 0 && (path.charAt(end - 1) == '/' || path.charAt(end - 1) == '!')) {
            end--;
        }
        return path.substring(path.lastIndexOf('/', end - 1) + 1, end);
    }

    /** Finds the innermost call, in the trace of a failure, that is in one of these JARs. */
    static Optional<PluginFault> blame(Throwable failure, Set<String> jars, ClassLoader loader) {
        for (StackTraceElement frame : failure.getStackTrace()) {
            String className = frame.getClassName();
            String entry = entryOf(className);
            URL address = FolderLoader.isShared(className) ? null : loader.getResource(entry);
            if (address != null && jars.contains(holderOf(address, entry))) {
                String cause = className + " failed: " + Causes.of(failure, className);
                return Optional.of(new PluginFault(holderOf(address, entry), cause));
            }
        }
        return Optional.empty();
    }

    static String entryOf(String className) {
        return className.replace('.', '/') + ".class";
    }

    /** Returns the file that a URL names, relative to a base, if it is a local one. */
    static Optional<File> fileAt(URL base, String relative) {
        try {
            URL address = new URL(base, relative);
            return address.getProtocol().equals("file")
                    ? Optional.of(new File(decodedPath(address)))
                    : Optional.empty();
        } catch (MalformedURLException e) {
            return Optional.empty();
        }
    }

    private static String decodedPath(URL address) {
        try {
            return URLDecoder.decode(address.getPath().replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException e) {
            return address.getPath(); // a host may have made the URL without escapes
        }
    }
}
