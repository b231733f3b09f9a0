package io.costate.reports;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.verification.matrix.MatrixResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Function;
import java.util.stream.Stream;

/** The report formats that were found. Immutable. */
public final class Reports {
    private final List<ReportFormat> formats;

    private Reports(Stream<ReportFormat> found) {
        formats = found.sorted(Comparator.comparing(ReportFormat::id)).toList();
        requireDistinct("id", ReportFormat::id);
        requireDistinct("file name", ReportFormat::fileName);
        formats.forEach(Reports::requirePlainName);
    }

    /**
     * Finds the formats on the class path and the module path.
     *
     * @throws InputException if one cannot be loaded, or two have the same id or file name
     */
    public static Reports load() {
        try {
            return new Reports(ServiceLoader.load(ReportFormat.class, Reports.class.getClassLoader()).stream()
                    .map(ServiceLoader.Provider::get));
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException("a report format cannot be loaded: " + e);
        }
    }

    public static Reports of(ReportFormat... formats) {
        return new Reports(Stream.of(formats));
    }

    /** Returns the formats, sorted by id. */
    public List<ReportFormat> all() {
        return formats;
    }

    /**
     * Makes the directory, and finds out before a long run whether the files can be written. It writes none.
     *
     * @throws InputException if they cannot
     */
    public void prepare(Path directory) {
        try {
            if (!Files.isDirectory(directory)) {
                Files.createDirectories(directory);
            }
        } catch (IOException e) {
            throw new InputException(directory + ": "
                    + (Files.exists(directory) ? "this is a file, not a folder" : "the folder cannot be made")
                    + "; choose another place");
        }
        formats.forEach(format -> OutputFile.at(directory.resolve(format.fileName()), List.of()));
    }

    /**
     * Makes the directory, writes each format's file whole or not at all, and returns the paths.
     *
     * @throws InputException if the directory cannot take the files
     * @throws IOException if a format fails, after the others have been written
     */
    public List<Path> writeAll(MatrixResult result, Path directory) throws IOException {
        prepare(directory);
        List<Path> written = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (ReportFormat format : formats) {
            Path file = directory.resolve(format.fileName());
            // A run takes minutes, so one broken format must not cost the others' files.
            try {
                OutputFile.at(file, List.of()).write(out -> format.write(result, out));
                written.add(file);
            } catch (IOException e) {
                failures.add(String.valueOf(e.getMessage()));
            } catch (RuntimeException | LinkageError e) {
                failures.add(file + ": the format '" + format.id() + "' in " + Costate.origin(format) + " threw " + e);
            }
        }
        if (!failures.isEmpty()) {
            throw new IOException(String.join("\n", failures));
        }
        return List.copyOf(written);
    }

    private void requireDistinct(String what, Function<ReportFormat, String> key) {
        Map<String, ReportFormat> seen = new HashMap<>();
        for (ReportFormat format : formats) {
            ReportFormat other = seen.put(key.apply(format), format);
            if (other != null) {
                throw new InputException("report formats in " + Costate.origin(other) + " and in "
                        + Costate.origin(format) + " have the " + what + " '" + key.apply(format) + "'; remove one");
            }
        }
    }

    private static void requirePlainName(ReportFormat format) {
        if (!format.fileName().matches("\\w[\\w.-]*")) {
            throw new InputException("the report format '" + format.id() + "' names its file '" + format.fileName()
                    + "'; use letters, digits, dots and hyphens, and no folder");
        }
    }
}
