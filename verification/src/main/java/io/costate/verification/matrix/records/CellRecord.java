package io.costate.verification.matrix.records;

import io.costate.spi.PluginKind;
import io.costate.spi.problem.Setting;
import io.costate.verification.matrix.Cell;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A {@link Cell} as a value. */
public record CellRecord(
        String problem,
        Setting setting,
        Map<PluginKind, String> components,
        Map<String, String> options,
        String place,
        boolean isSourcesOwn)
        implements Cell {
    public CellRecord {
        components = Collections.unmodifiableMap(new TreeMap<>(components));
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    @Override
    public String component(PluginKind kind) {
        return components.getOrDefault(kind, "");
    }

    @Override
    public String name() {
        Stream<String> ids = KINDS.stream().filter(components::containsKey).map(this::component);
        return Stream.concat(Stream.of(problem), ids).collect(Collectors.joining(" "))
                + (place.isEmpty() ? "" : " [" + place + (isSourcesOwn ? ", own method]" : "]"));
    }

    @Override
    public String commandLine() {
        StringBuilder line = new StringBuilder("costate verify ").append(quoted(problem));
        KINDS.stream()
                .filter(components::containsKey)
                .forEach(
                        kind -> line.append(" --").append(kind.id()).append(' ').append(quoted(component(kind))));
        boolean hasOwnMesh = problem.contains(".") && components.containsKey(PluginKind.DISCRETIZER);
        return line + (hasOwnMesh ? " --intervals " + setting.intervals() : "");
    }

    private static String quoted(String word) {
        return word.matches("[\\w./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
