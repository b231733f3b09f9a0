package io.costate.cli.flags;

import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that a command was given, whichever mixin declares them. */
public final class GivenFlags {
    private GivenFlags() {}

    /** Returns each with its values as text, in one order however they were typed. */
    public static Map<String, String> of(CommandSpec command, Set<String> leftOut) {
        Map<String, String> given = new TreeMap<>();
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
            Object value = option.getValue();
            given.put(
                    option.longestName(),
                    value instanceof Collection<?> values
                            ? values.stream().map(String::valueOf).sorted().collect(Collectors.joining(" "))
                            : String.valueOf(value));
        }
        given.keySet().removeAll(leftOut);
        given.remove("--plugins");
        return given;
    }

    public static <T> Optional<T> value(CommandSpec command, String flag, Class<T> type) {
        Object value = command.findOption(flag).getValue();
        return Optional.ofNullable(value).map(type::cast);
    }
}
