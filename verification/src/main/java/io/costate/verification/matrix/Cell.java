package io.costate.verification.matrix;

import io.costate.spi.PluginKind;
import io.costate.spi.problem.Setting;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One solve of the matrix.
 *
 * @param problem a catalogue id, or the path of a model file
 * @param components ids; a problem in discrete time has no discretizer
 * @param place the source's table and row that the cell is held to, or the empty string
 * @param isSourcesOwn whether the components and options are the source's own method for that row
 */
public record Cell(
        String problem,
        Setting setting,
        Map<PluginKind, String> components,
        Map<String, String> options,
        String place,
        boolean isSourcesOwn) {
    /** The kinds of component that the matrix varies, in the order of names and flags. */
    public static final List<PluginKind> KINDS =
            List.of(PluginKind.DISCRETIZER, PluginKind.ALGORITHM, PluginKind.LINEAR_SOLVER, PluginKind.GLOBALIZATION);

    public Cell {
        components = Collections.unmodifiableMap(new TreeMap<>(components));
        options = Collections.unmodifiableMap(new TreeMap<>(options));
    }

    /** Returns a component's id, or the empty string. */
    public String component(PluginKind kind) {
        return components.getOrDefault(kind, "");
    }

    /** Returns a name that no other cell of the matrix has, and that stays the same from run to run. */
    public String name() {
        Stream<String> ids = KINDS.stream().filter(components::containsKey).map(this::component);
        return Stream.concat(Stream.of(problem), ids).collect(Collectors.joining(" "))
                + (place.isEmpty() ? "" : " [" + place + (isSourcesOwn ? ", own method]" : "]"));
    }

    /** Returns the command that runs this cell again, with those that share its problem and components. */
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
