package io.costate.reports;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import io.costate.spi.InputException;
import java.io.CharConversionException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a file that must hold one JSON value and nothing else. */
final class JsonFile {
    private static final long MOST_BYTES = 2_000_000_000;
    private static final int MOST_NESTING = 100;

    private JsonFile() {}

    static JsonValue read(Path file) {
        try (Source source = new Source(Files.newInputStream(file))) {
            if (Files.size(file) > MOST_BYTES) {
                throw JsonValue.tooLarge(file.toString(), MOST_BYTES + " bytes");
            }
            return parse(file.toString(), source);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": no permission to read it");
        } catch (CharConversionException e) {
            throw new InputException(file + ": this is not text; write a result with --json");
        } catch (OutOfMemoryError e) {
            // What was half read is garbage by now, so there is room again.
            throw new InputException(file + ": too large for the memory that Java was given; raise it with -Xmx");
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + oneLine(String.valueOf(e.getMessage())));
        }
    }

    private static JsonValue parse(String file, Source source) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(MOST_NESTING)
                        .build())
                .build();
        boolean begun = false;
        try (JsonParser parser = factory.createParser(source)) {
            if (parser.nextToken() == null) {
                throw new InputException(
                        file + ": the file is empty; note that '> " + file + "' empties it before the command starts");
            }
            begun = true;
            JsonValue value = JsonValue.read(file, parser);
            begun = false;
            if (parser.nextToken() != null) {
                throw new InputException(file + ": more follows the first JSON value; keep one result in a file");
            }
            return value;
        } catch (StreamConstraintsException e) {
            throw new InputException(file + ": not valid JSON for a result: it has more than " + MOST_NESTING
                    + " levels of nesting, or a name, text or number of enormous length");
        } catch (JsonProcessingException e) {
            if (begun && source.exhausted) {
                throw new InputException(file + ": the file is cut short; write it anew with --json");
            }
            JsonLocation place = e.getLocation();
            throw new InputException(file + (place == null ? "" : ":" + place.getLineNr() + ":" + place.getColumnNr())
                    + ": not valid JSON: " + explained(e.getOriginalMessage(), begun));
        }
    }

    /** Puts a mend in the place of Jackson's advice, which is for programmers. */
    private static String explained(String message, boolean begun) {
        if (message.startsWith("Invalid UTF-8")) {
            return "these bytes are not UTF-8; save the file as UTF-8, and not in a Windows code page";
        }
        return oneLine(message).replaceFirst("(: enable `|: maybe a | \\(for \\w+ starting at ).*", "")
                + (begun
                        ? "; if the file was edited, write it anew with --json"
                        : "; a result is what 'solve --json' prints on standard output, without the log, and not a CSV file");
    }

    private static String oneLine(String message) {
        return message.replaceAll("\\p{Cntrl}+", " ");
    }

    /** Notes whether the parser asked for more than there is. Its exceptions do not all tell that from bad syntax. */
    private static final class Source extends FilterInputStream {
        private boolean exhausted;

        Source(InputStream in) {
            super(in);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            exhausted = count < 0;
            return count;
        }
    }
}
