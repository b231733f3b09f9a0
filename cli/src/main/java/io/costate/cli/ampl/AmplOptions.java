package io.costate.cli.ampl;

import io.costate.cli.flags.Arguments;
import io.costate.cli.flags.SolverFlags;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.SolverBuilder;
import io.costate.spi.plugin.Option;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.TypeConversionException;

/** The options of one call by the AMPL protocol. A later value replaces an earlier one, as the tools rely on. */
final class AmplOptions {
    /** {@code key=value} or {@code key value}. Within quotes, a quote is doubled. */
    private static final Pattern PHRASE =
            Pattern.compile("([^\\s=]++)\\s*+=?+\\s*+((?:\"[^\"]*+\")++|(?:'[^']*+')++|[^\\s\"']\\S*+)\\s*+");

    private final Map<AmplKey, Setting> own = new EnumMap<>(AmplKey.class);
    private final Map<String, String> ofComponents = new LinkedHashMap<>();
    private final List<Path> pluginFolders = new ArrayList<>();

    private record Setting(String key, String value, String source) {
        InputException refused(String cause) {
            return new InputException(source + ": " + key + "=" + value + ": " + cause);
        }
    }

    /** Takes the phrases of a text. {@code source} says in messages where it came from. */
    void read(String source, String text) {
        String phrases = text.strip();
        Matcher phrase = PHRASE.matcher(phrases);
        for (int at = 0; at < phrases.length(); at = phrase.end()) {
            if (!phrase.region(at, phrases.length()).lookingAt()) {
                throw new InputException(source + ": expected KEY=VALUE, with any quotes closed, but found '"
                        + phrases.substring(at).replaceAll("\\s+", " ") + "'");
            }
            take(new Setting(phrase.group(1), unquoted(phrase.group(2)), source));
        }
    }

    private static String unquoted(String value) {
        String quote = value.substring(0, 1);
        return "\"'".contains(quote) ? value.substring(1, value.length() - 1).replace(quote + quote, quote) : value;
    }

    private void take(Setting setting) {
        AmplKey key = AmplKey.named(setting.key).orElse(null);
        if (key == null) {
            ofComponents.put(setting.key, setting.value);
        } else if (key == AmplKey.PLUGINS) {
            pluginFolders.add(Path.of(setting.value));
        } else {
            own.put(key, setting);
        }
    }

    List<Path> pluginFolders() {
        return pluginFolders;
    }

    int printLevel(int usual, int most) {
        return upTo(AmplKey.PRINT_LEVEL, most).orElse(usual);
    }

    boolean wantsSolution() {
        return upTo(AmplKey.WANT_SOLUTION, 1).orElse(0) == 1;
    }

    Optional<Integer> objectiveNumber() {
        return use(AmplKey.OBJECTIVE, Arguments::wholeNumber);
    }

    /** Refuses a key that nothing has, before the model is read. The solver checks the rest against its components. */
    void requireKnown(Costate costate) {
        List<String> known = List.copyOf(componentOptions(costate).keySet());
        for (String key : ofComponents.keySet()) {
            if (known.stream().noneMatch(full -> full.equals(key) || full.endsWith("." + key))) {
                String keys = Stream.of(AmplKey.values())
                        .map(each -> each.names().get(0))
                        .collect(Collectors.joining(", "));
                throw new InputException("unknown option '" + key + "'; leave it out. Known are " + keys
                        + ", and the components' options, which 'costate -=' lists");
            }
        }
    }

    SolverBuilder applyTo(SolverBuilder builder) {
        use(AmplKey.TOLERANCE, value -> builder.tolerance(Arguments.number(value)));
        use(AmplKey.ITERATIONS, value -> builder.maxIterations(Arguments.wholeNumber(value)));
        use(AmplKey.TIME, value -> builder.timeLimit(SolverFlags.duration(Arguments.number(value))));
        use(AmplKey.ALGORITHM, builder::algorithm);
        use(AmplKey.LINEAR_SOLVER, builder::linearSolver);
        use(AmplKey.GLOBALIZATION, builder::globalization);
        use(AmplKey.COMPILER, builder::compiler);
        ofComponents.forEach(builder::option);
        return builder;
    }

    private Optional<Integer> upTo(AmplKey key, int most) {
        return use(key, value -> {
            int number = Arguments.wholeNumber(value);
            if (number < 0 || number > most) {
                throw new InputException("it must be from 0 to " + most);
            }
            return number;
        });
    }

    /** Hands over a value, if it was given, and names the phrase in any refusal. */
    private <T> Optional<T> use(AmplKey key, Function<String, T> user) {
        return Optional.ofNullable(own.get(key)).map(setting -> {
            try {
                return user.apply(setting.value);
            } catch (InputException | TypeConversionException e) {
                throw setting.refused(String.valueOf(e.getMessage()));
            }
        });
    }

    /** Prints every key, one a line. */
    static void list(Costate costate, PrintWriter out) {
        String line = "%-40s %s%n";
        for (AmplKey key : AmplKey.values()) {
            out.format(line, String.join(", ", key.names()), key.description());
        }
        componentOptions(costate)
                .forEach((key, option) -> out.format(
                        line,
                        key,
                        option.description() + " (" + option.rule() + "; default " + option.defaultValue() + ")"));
    }

    private static Map<String, Option<?>> componentOptions(Costate costate) {
        Map<String, Option<?>> options = new LinkedHashMap<>();
        Stream.of(PluginKind.ALGORITHM, PluginKind.LINEAR_SOLVER, PluginKind.GLOBALIZATION, PluginKind.COMPILER)
                .flatMap(kind -> costate.plugins(kind).stream())
                .forEach(plugin ->
                        plugin.options().forEach(option -> options.put(plugin.id() + "." + option.key(), option)));
        return options;
    }
}
