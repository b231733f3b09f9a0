package io.costate.spi.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.spi.Costate;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.net.URLConnection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.Attributes;

/** Reads what a JAR says of itself under {@code META-INF}: its providers, and what they demand of the host. */
final class Declarations {
    static final String SERVICES = "META-INF/services/";
    private static final String SPI_VERSION = "Costate-SPI-Version";
    private static final String REQUIRES = "Costate-Requires";

    private Declarations() {}

    /** A service file that {@link java.util.ServiceLoader} would refuse. */
    static final class Malformed extends IOException {
        private static final long serialVersionUID = 1;

        Malformed(String message) {
            super(message);
        }
    }

    /** Returns the class names in a contract's service file. */
    static Set<String> providers(byte[] serviceFile, Class<?> contract) throws Malformed {
        Set<String> names = new LinkedHashSet<>();
        // Some editors begin a file with a byte order mark.
        List<String> lines =
                new String(serviceFile, UTF_8).replace("\uFEFF", "").lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            int comment = lines.get(i).indexOf('#');
            String name = (comment < 0 ? lines.get(i) : lines.get(i).substring(0, comment)).strip();
            if (isClassName(name)) {
                names.add(name);
            } else if (!name.isEmpty()) {
                throw new Malformed("line " + (i + 1) + " of " + SERVICES + contract.getName()
                        + " is no class name; write one full name a line, in UTF-8");
            }
        }
        return names;
    }

    /** Returns the class names that a module-info has for a contract. */
    static List<String> providers(ModuleDescriptor module, Class<?> contract) {
        for (ModuleDescriptor.Provides service : module.provides()) {
            if (service.service().equals(contract.getName())) {
                return service.providers();
            }
        }
        return List.of();
    }

    private static boolean isClassName(String text) {
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int letter = text.codePointAt(i);
            boolean fits = i == 0
                    ? Character.isJavaIdentifierStart(letter)
                    : letter == '.' || Character.isJavaIdentifierPart(letter);
            // UTF-16, read as UTF-8, has zeros, which Java counts as part of a name.
            if (!fits || letter == 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** Returns why the JAR with this manifest cannot be used. One that demands nothing is taken at its word. */
    static Optional<String> unmet(Attributes manifest, ClassLoader loader) {
        Optional<String> version = unmetVersion(manifest);
        if (version.isPresent() || !listsWhatItRequires(manifest)) {
            return version;
        }
        for (String className : manifest.getValue(REQUIRES).split(" ", -1)) {
            if (!className.isEmpty() && !Linkage.isPresent(className, loader)) {
                return Optional.of(Causes.missing(className));
            }
        }
        return Optional.empty();
    }

    static Optional<String> unmetVersion(Attributes manifest) {
        String version = manifest.getValue(SPI_VERSION);
        try {
            return version == null || Integer.parseInt(version.strip()) <= Costate.spiVersion()
                    ? Optional.empty()
                    : Optional.of("it was built for SPI version " + version.strip() + ", and this Costate has version "
                            + Costate.spiVersion() + "; upgrade Costate, or take an older build of the plugin");
        } catch (NumberFormatException e) {
            return Optional.of("its manifest has '" + SPI_VERSION + ": " + version
                    + "'; write a whole number, which for this Costate is " + Costate.spiVersion());
        }
    }

    static boolean listsWhatItRequires(Attributes manifest) {
        return manifest.getValue(REQUIRES) != null;
    }

    /** Reads past the JDK's cache of open JARs, which would hold the file and later serve stale content. */
    static byte[] read(URL address) throws IOException {
        URLConnection connection = address.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
        }
    }
}
