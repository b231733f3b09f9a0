package io.costate.reports;

import io.costate.reports.command.OutputFile;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginFault;
import io.costate.verification.matrix.MatrixResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The formats of a verification's report, which writes a file for each. Immutable. */
public final class Reports {
    private final List<ReportFormat> formats;
    private final List<PluginFault> faults;

    private Reports(List<ReportFormat> found) {
        List<ReportFormat> accepted = new ArrayList<>();
        List<PluginFault> refused = new ArrayList<>();
        for (ReportFormat format : found) {
            objection(format, accepted)
                    .ifPresentOrElse(
                            cause -> refused.add(new PluginFault(Costate.origin(format), cause)),
                            () -> accepted.add(format));
        }
        formats =
                accepted.stream().sorted(Comparator.comparing(ReportFormat::id)).toList();
        faults = List.copyOf(refused);
    }

    /**
     * Finds the formats wherever these plugins were found. One that cannot be loaded joins {@link Costate#faults}, and
     * one whose file name will not do is in {@link #faults}.
     */
    public static Reports load(Costate costate) {
        return new Reports(costate.services(ReportFormat.class));
    }

    /**
     * Takes these formats.
     *
     * @throws InputException if two have the same id or file name, or a file name is not plain
     */
    public static Reports of(ReportFormat... formats) {
        Reports reports = new Reports(List.of(formats));
        if (!reports.faults.isEmpty()) {
            throw new InputException(reports.faults.get(0).toString());
        }
        return reports;
    }

    /** Returns why formats that were loaded are left out. */
    public List<PluginFault> faults() {
        return faults;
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

    private static Optional<String> objection(ReportFormat format, List<ReportFormat> earlier) {
        String subject = "the report format '" + format.id() + "' ";
        try {
            String fileName = format.fileName();
            if (!fileName.matches("\\w[\\w.-]*")) {
                return Optional.of(subject + "names its file '" + fileName
                        + "'; use letters, digits, dots and hyphens, and no folder");
            }
            for (ReportFormat other : earlier) {
                boolean sameId = other.id().equals(format.id());
                if (sameId || other.fileName().equalsIgnoreCase(fileName)) {
                    return Optional.of(subject + "and one in " + Costate.origin(other) + " have the "
                            + (sameId ? "id '" + format.id() : "file name '" + fileName) + "'; remove one");
                }
            }
            return Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            return Optional.of(subject + "threw " + e);
        }
    }
}
