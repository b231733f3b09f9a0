package io.costate.cli.flags;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.problem.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that say which problem is meant. */
public final class ModelFlags {
    @Parameters(paramLabel = "MODEL", description = "A model file, or the id of a catalogue problem.")
    private Path model = Path.of("");

    @Option(names = "--set", paramLabel = "NAME=VALUE", description = "Override a parameter; once for each.")
    private List<String> settings = new ArrayList<>();

    /** Returns the model's file, which need not exist. */
    public Path file() {
        return model;
    }

    /** Returns what no output may replace: the model, the files that it read, and the command's other input. */
    public List<Path> inputs(Problem problem, @Nullable Path other) {
        return Stream.of(Stream.of(model), problem.files().stream(), Stream.ofNullable(other))
                .flatMap(files -> files)
                .toList();
    }

    public Problem load(Costate costate) {
        return load(costate, model, overrides());
    }

    public Map<String, Double> overrides() {
        return Arguments.numericAssignments("--set", settings);
    }

    public static Problem load(Costate costate, Path model, Map<String, Double> overrides) {
        return isCatalogueId(costate, model)
                ? costate.problem(model.toString(), overrides)
                : costate.read(model, overrides);
    }

    /** Tells an id from a file, and refuses what can be neither. A file wins over a problem of the same name. */
    public static boolean isCatalogueId(Costate costate, Path model) {
        String name = model.toString();
        List<String> ids =
                costate.plugins(PluginKind.PROBLEM).stream().map(Plugin::id).toList();
        if (ids.contains(name) && !Files.isRegularFile(model)) {
            return true;
        }
        if (Files.isDirectory(model)) {
            throw new InputException("'" + name + "' is a folder; name a model file");
        }
        if (Files.notExists(model) && Files.isRegularFile(Path.of(name + ".ocp"))) {
            throw new InputException(name + ": no such file; did you mean '" + name + ".ocp'?");
        }
        if (Files.notExists(model) && model.getParent() == null && !name.contains(".")) {
            throw new InputException(name + ": no such file, and no catalogue problem has this id"
                    + (ids.isEmpty() ? "" : "; known: " + String.join(", ", ids)));
        }
        return false;
    }
}
