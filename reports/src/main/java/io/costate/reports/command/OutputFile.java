package io.costate.reports.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.spi.InputException;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A destination that was found writable before the work began, and is then written whole or not at all. */
public final class OutputFile {
    private final Path name;
    private final Path target;

    /** Writes the text of a file. */
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private OutputFile(Path name, Path target) {
        this.name = name;
        this.target = target;
    }

    /**
     * Checks a destination, and leaves it as it is.
     *
     * @param inputs files that must not be overwritten, under any name
     * @throws InputException if it is one of the inputs, or cannot be written
     */
    public static OutputFile at(Path destination, List<Path> inputs) {
        try {
            if (Files.exists(destination)) {
                checkExisting(destination, inputs);
            }
            if (isStream(destination)) {
                return new OutputFile(destination, destination);
            }
            // The real path, so that a symbolic link is written through and not replaced.
            Path target = Files.exists(destination) ? destination.toRealPath() : destination.toAbsolutePath();
            if (!Files.isDirectory(target.resolveSibling("."))) {
                throw new InputException(destination + ": its folder does not exist; make it first");
            }
            OutputFile file = new OutputFile(destination, target);
            Files.delete(Files.createFile(file.temporaryName()));
            return file;
        } catch (IOException e) {
            throw new InputException(complaint(destination, e) + "; choose another place");
        }
    }

    private static void checkExisting(Path destination, List<Path> inputs) throws IOException {
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, destination)) {
                throw new InputException(
                        destination + ": this would overwrite the input " + input + "; choose another name");
            }
        }
        if (Files.isDirectory(destination)) {
            throw new InputException(destination + ": this is a folder; name a file in it");
        }
        if (!Files.isWritable(destination)) {
            throw new AccessDeniedException(destination.toString());
        }
    }

    /**
     * Writes the content as UTF-8 to a temporary file beside the destination, and moves it into place in one step. A pipe
     * or a device cannot be replaced, and is written directly.
     *
     * @throws IOException with a message that names the destination, which is then as it was
     */
    public void write(Content content) throws IOException {
        try {
            if (isStream(target)) {
                fill(target, content);
            } else {
                replace(content);
            }
        } catch (IOException e) {
            throw new IOException(complaint(name, e), e);
        }
    }

    private void replace(Content content) throws IOException {
        Path temporary = Files.createFile(temporaryName());
        try {
            PosixFileAttributeView view = Files.getFileAttributeView(temporary, PosixFileAttributeView.class);
            if (view != null && Files.exists(target)) {
                view.setPermissions(Files.getPosixFilePermissions(target));
            }
            fill(temporary, content);
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
    }

    private static void fill(Path file, Content content) throws IOException {
        // Files.newBufferedWriter would give up the whole file for half a surrogate pair in a name.
        try (Writer out = new BufferedWriter(
                new OutputStreamWriter(Files.newOutputStream(file, StandardOpenOption.WRITE), UTF_8))) {
            content.writeTo(out);
        }
    }

    /** Files.createTempFile would make the result readable by its owner alone, whatever the umask. */
    private Path temporaryName() {
        return target.resolveSibling(
                ".costate-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    }

    private static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static String complaint(Path file, IOException e) {
        String cause = e instanceof FileSystemException failure ? failure.getReason() : e.getMessage();
        if (e instanceof AccessDeniedException) {
            cause = "no permission";
        }
        return file + ": cannot be written" + (cause == null ? "" : ": " + cause);
    }
}
