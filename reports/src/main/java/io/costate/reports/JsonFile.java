package io.costate.reports;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.costate.spi.InputException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads a file that must hold one JSON value and nothing else. */
final class JsonFile {
    private JsonFile() {}

    static JsonValue read(Path file) {
        try (Source source = new Source(Files.newInputStream(file))) {
            return parse(file.toString(), source);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": no permission to read it");
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + oneLine(String.valueOf(e.getMessage())));
        }
    }

    private static JsonValue parse(String file, Source source) throws IOException {
        JsonFactory factory = JsonFactory.builder()
                .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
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
        } catch (JsonProcessingException e) {
            if (begun && source.exhausted) {
                throw new InputException(file + ": the file is cut short; write it anew with --json");
            }
            JsonLocation place = e.getLocation();
            throw new InputException(file + (place == null ? "" : ":" + place.getLineNr() + ":" + place.getColumnNr())
                    + ": not valid JSON: " + oneLine(e.getOriginalMessage()));
        }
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
