package io.costate.spi.plugin;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A typed, documented setting of a plugin. Users write it as {@code plugin-id.key=value}. Immutable.
 *
 * @param <T> the type of the value
 */
public final class Option<T> {
    private final String key;
    private final T defaultValue;
    private final String rule;
    private final String description;
    private final Function<String, Optional<T>> parser;

    private Option(String key, T defaultValue, String rule, String description, Function<String, Optional<T>> parser) {
        this.key = key;
        this.defaultValue = defaultValue;
        this.rule = rule;
        this.description = description;
        this.parser = parser;
    }

    /** A number strictly between two limits. The upper one may be infinite. */
    public static Option<Double> number(
            String key, double defaultValue, double above, double below, String description) {
        String rule = "a number above " + Expr.constant(above)
                + (Double.isFinite(below) ? " and below " + Expr.constant(below) : "");
        return new Option<>(
                key,
                defaultValue,
                rule,
                description,
                text -> Optional.of(new BigDecimal(text).doubleValue())
                        .filter(value -> value > above && value < below));
    }

    /** A whole number from {@code least} to {@code most}. */
    public static Option<Integer> integer(String key, int defaultValue, int least, int most, String description) {
        String rule = "a whole number from " + least + " to " + most;
        return new Option<>(
                key,
                defaultValue,
                rule,
                description,
                text -> Optional.of(Integer.valueOf(text)).filter(value -> value >= least && value <= most));
    }

    /** The word {@code true} or {@code false}. */
    public static Option<Boolean> flag(String key, boolean defaultValue, String description) {
        return new Option<>(
                key,
                defaultValue,
                "true or false",
                description,
                text -> Optional.of(text)
                        .filter(List.of("true", "false")::contains)
                        .map(Boolean::valueOf));
    }

    /** One of some words. The first is the default. */
    public static Option<String> choice(String key, List<String> words, String description) {
        return new Option<>(
                key,
                words.get(0),
                "one of " + String.join(", ", words),
                description,
                text -> Optional.of(text).filter(words::contains));
    }

    public String key() {
        return key;
    }

    public T defaultValue() {
        return defaultValue;
    }

    /** Returns the allowed values in words. */
    public String rule() {
        return rule;
    }

    public String description() {
        return description;
    }

    /**
     * Reads a value.
     *
     * @throws InputException if the text breaks the rule
     */
    public T parse(String text) {
        try {
            return parser.apply(text.strip()).orElseThrow(() -> refusal(text));
        } catch (NumberFormatException e) {
            throw refusal(text);
        }
    }

    private InputException refusal(String text) {
        return new InputException("option " + key + " is '" + text + "', but must be " + rule);
    }
}
