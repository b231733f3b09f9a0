package io.costate.reports;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.costate.reports.internal.Text;
import io.costate.spi.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;

/** A value in a JSON file that knows its place, so that a complaint about it can name file and field. */
final class JsonValue {
    private final String file;
    private final String path;

    /** A Map, a List, a String, a Double with NaN for null, a Boolean, or a double[] for a list of numbers. */
    private final Object content;

    private JsonValue(String file, String path, Object content) {
        this.file = file;
        this.path = path;
        this.content = content;
    }

    /** Reads the value that begins at the parser's current token. The parser bounds the depth. */
    static JsonValue read(String file, JsonParser parser) throws IOException {
        return new JsonValue(file, "", new Reader(file, parser).content());
    }

    static InputException tooLarge(String file, String limit) {
        return new InputException(file + ": too large for a result: the limit is " + limit);
    }

    /** Counts the values that become objects, as a short file can hold more of them than a heap does. */
    private static final class Reader {
        private static final int MOST_VALUES = 1_500_000;

        private final String file;
        private final JsonParser parser;
        private long values;

        Reader(String file, JsonParser parser) {
            this.file = file;
            this.parser = parser;
        }

        Object content() throws IOException {
            count(1);
            return switch (parser.currentToken()) {
                case START_OBJECT -> object();
                case START_ARRAY -> array();
                case VALUE_STRING -> parser.getText();
                case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
                default -> number();
            };
        }

        private void count(int more) {
            values += more;
            if (values > MOST_VALUES) {
                throw tooLarge(file, MOST_VALUES + " values, with each list of numbers as one");
            }
        }

        private double number() throws IOException {
            return parser.hasToken(JsonToken.VALUE_NULL) ? Double.NaN : parser.getDoubleValue();
        }

        private Map<String, Object> object() throws IOException {
            Map<String, Object> fields = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                fields.put(name, content());
            }
            return fields;
        }

        /** Numbers stay unboxed, as a long horizon has millions of them. */
        private Object array() throws IOException {
            DoubleStream.Builder numbers = DoubleStream.builder();
            while (parser.nextToken().isNumeric() || parser.hasToken(JsonToken.VALUE_NULL)) {
                numbers.add(number());
            }
            double[] leading = numbers.build().toArray();
            if (leading.length > 0 && parser.hasToken(JsonToken.END_ARRAY)) {
                return leading;
            }
            count(leading.length);
            List<Object> elements =
                    new ArrayList<>(Arrays.stream(leading).boxed().toList());
            while (!parser.hasToken(JsonToken.END_ARRAY)) {
                elements.add(content());
                parser.nextToken();
            }
            return elements;
        }
    }

    boolean has(String name) {
        return content instanceof Map<?, ?> fields && fields.containsKey(name);
    }

    boolean isNull() {
        return content instanceof Double number && number.isNaN();
    }

    Set<?> names() {
        return fields().keySet();
    }

    JsonValue field(String name) {
        String place = path.isEmpty() ? name : path + "." + name;
        Object value = fields().get(name);
        if (value == null) {
            throw damaged(place, "is missing");
        }
        return new JsonValue(file, place, value);
    }

    List<JsonValue> elements() {
        if (!(content instanceof List<?> values)) {
            throw damaged("is not a list of objects");
        }
        List<JsonValue> elements = new ArrayList<>();
        values.forEach(value -> elements.add(new JsonValue(file, path + "[" + elements.size() + "]", value)));
        return elements;
    }

    String text() {
        if (content instanceof String text) {
            return text;
        }
        throw damaged("is not text");
    }

    double finiteNumber() {
        if (!(content instanceof Double number)) {
            throw damaged("is not a number");
        }
        if (!Double.isFinite(number)) {
            throw notFinite(path);
        }
        return number;
    }

    double[] finiteNumbers() {
        return finiteNumbers(content instanceof double[] numbers ? numbers.length : 0);
    }

    double[] finiteNumbers(int count) {
        if (!(content instanceof double[] numbers)) {
            throw damaged("is not a list of numbers");
        }
        if (numbers.length != count) {
            throw damaged("has " + numbers.length + " values, but needs " + count);
        }
        for (int i = 0; i < count; i++) {
            if (!Double.isFinite(numbers[i])) {
                throw notFinite(path + "[" + i + "]");
            }
        }
        return numbers.clone();
    }

    /** Makes the complaint that this value is not as it was written. */
    InputException damaged(String cause) {
        return damaged(path, cause);
    }

    private InputException damaged(String place, String cause) {
        return new InputException(file + ": '" + Text.visible(place + "' " + cause)
                + "; if the file was edited, write it anew with --json");
    }

    private InputException notFinite(String place) {
        return new InputException(
                file + ": '" + place + "' is not a finite number; use the result of a solve that did not break down");
    }

    private Map<?, ?> fields() {
        if (content instanceof Map<?, ?> fields) {
            return fields;
        }
        throw damaged("is not an object");
    }
}
