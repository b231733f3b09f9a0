package io.costate.cli.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.reports.command.OutputFile;
import io.costate.reports.command.SweepTable;
import io.costate.spi.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.Channels;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The results of a sweep, which are also its journal. Each row ends in a stamp: the sweep's fingerprint and a digest of the
 * row. So the file alone tells a finished row from a torn one, an edited one, and one of another sweep.
 */
final class SweepFile implements AutoCloseable {
    private static final Pattern STAMPED =
            Pattern.compile("(.*),s(\\p{XDigit}{12})-\\p{XDigit}{8}\r?\n", Pattern.DOTALL);

    private final Path path;
    private final OutputFile destination;
    private final SweepTable table;
    private final String heading;
    private final String sweep;
    private final RandomAccessFile file;
    private final SortedMap<Integer, String> rows = new TreeMap<>();
    private boolean isInOrder = true;
    private boolean wasTorn;

    SweepFile(Path path, OutputFile destination, SweepTable table, Fingerprint fingerprint) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new InputException(path + ": a sweep resumes from its results, so they need an ordinary file");
        }
        this.path = path;
        this.destination = destination;
        this.table = table;
        heading = table.heading("stamp") + "\n";
        sweep = fingerprint.hex(6);
        file = new RandomAccessFile(path.toFile(), "rw");
    }

    /**
     * Locks the file, and takes over its finished rows unless it is to be overwritten.
     *
     * @throws InputException if it is in use, or holds anything but rows of this sweep; it is then as it was
     */
    synchronized void open(boolean overwrite) throws IOException {
        if (!lock()) {
            throw new InputException(
                    path + ": another sweep is writing this file; wait for it, or choose another --out");
        }
        long kept = overwrite ? 0 : resume();
        if (kept < file.length()) {
            file.setLength(kept);
        }
        file.seek(kept);
        if (kept == 0) {
            write(heading);
        }
    }

    private boolean lock() throws IOException {
        try {
            return file.getChannel().tryLock() != null;
        } catch (OverlappingFileLockException e) {
            return false;
        }
    }

    /** Returns the length of what is whole. Closing any other handle of the file would release the lock. */
    private long resume() throws IOException {
        InputStream in = new BufferedInputStream(Channels.newInputStream(file.getChannel()));
        ByteArrayOutputStream record = new ByteArrayOutputStream();
        long whole = 0;
        boolean isQuoted = false;
        for (int next = in.read(); next >= 0; next = in.read()) {
            record.write(next);
            isQuoted ^= next == '"';
            if (next == '\n' && !isQuoted) {
                take(record.toString(UTF_8), whole == 0);
                whole += record.size();
                record.reset();
            }
        }
        String rest = record.toString(UTF_8);
        wasTorn = whole > 0 && !rest.isEmpty();
        if (whole == 0 && !heading.startsWith(rest)) {
            throw refusal("is not the results of this sweep");
        }
        // A stray quote would make whole rows look like the torn end of one.
        if (wasTorn && (!rest.matches("(?s)\\d+(,.*)?|\0+") || rest.matches("(?s).*,s" + sweep + "-\\w{8}\r?\n.*"))) {
            throw edited();
        }
        return whole;
    }

    private void take(String record, boolean isFirst) {
        if (isFirst) {
            if (!record.equals(heading)) {
                throw refusal("has other columns than the results of this sweep");
            }
            return;
        }
        Matcher parts = STAMPED.matcher(record);
        if (parts.matches() && !parts.group(2).equals(sweep)) {
            throw refusal("holds results for another model, table, flags or version of Costate");
        }
        if (!parts.matches() || !stamped(parts.group(1)).equals(record)) {
            throw edited();
        }
        keep(table.read(parts.group(1)).number(), parts.group(1));
    }

    private InputException edited() {
        return refusal("was changed by something else, after " + rows.size() + " rows of results");
    }

    private InputException refusal(String cause) {
        return new InputException(
                path + ": this file " + cause + "; choose another --out, or add --overwrite to replace it");
    }

    private String stamped(String row) {
        return row + ",s" + sweep + "-" + new Fingerprint().add(sweep).add(row).hex(4) + "\n";
    }

    private void keep(int number, String row) {
        isInOrder &= rows.isEmpty() || number > rows.lastKey();
        rows.put(number, row);
    }

    /** Tells whether an unfinished last line was dropped. */
    synchronized boolean wasTorn() {
        return wasTorn;
    }

    synchronized boolean has(int number) {
        return rows.containsKey(number);
    }

    synchronized int size() {
        return rows.size();
    }

    /** Hands a row to the operating system at once, so that it outlives the process. Returns how many there are. */
    synchronized int append(int number, String row) throws IOException {
        write(stamped(row));
        keep(number, row);
        return rows.size();
    }

    private void write(String text) throws IOException {
        long end = file.getFilePointer();
        try {
            file.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            // Another thread may yet succeed, and must not write after half a row.
            file.setLength(end);
            throw new IOException(path + ": cannot be written: " + e.getMessage() + "; the same command resumes", e);
        }
    }

    /** Closes the file, puts its rows in order in one step, and returns what they say. */
    synchronized List<SweepTable.Entry> finish() throws IOException {
        close();
        if (!isInOrder) {
            destination.write(out -> {
                out.write(heading);
                for (String row : rows.values()) {
                    out.write(stamped(row));
                }
            });
        }
        return rows.values().stream().map(table::read).toList();
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
