package io.costate.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.spi.discovery.Discovery;
import io.costate.spi.discovery.Origins;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.problem.ModelReader;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.ProblemProvider;
import io.costate.spi.problem.Table;
import io.costate.spi.problem.TableReader;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The plugins that were found, and the way into everything else. Safe to share between threads. Each {@code
 * with} returns a new one, and leaves this one as it was. The lists that it returns cannot be changed.
 *
 * <pre>{@code
 * Costate costate = Costate.load();
 * Problem problem = costate.read(Path.of("van-der-pol.ocp"));
 * Solution solution = costate.solver(problem).intervals(200).prepare().solve();
 * double[] u = solution.trajectory().control("u");
 * }</pre>
 */
public final class Costate implements AutoCloseable {
    private static final int MOST_FAULTS_QUOTED = 3;

    private final Discovery discovery;
    private final Map<PluginKind, List<Plugin>> plugins = new EnumMap<>(PluginKind.class);

    private Costate(Discovery discovery) {
        this.discovery = discovery;
        for (PluginKind kind : PluginKind.values()) {
            List<Plugin> found = new ArrayList<>(discovery.plugins(kind.contract(), kind.inWords()));
            found.sort(Comparator.comparing(Plugin::id));
            plugins.put(kind, List.copyOf(found));
        }
    }

    /**
     * Finds the plugins that the class loader of Costate itself can see, on the module path and the class path. The thread's
     * context class loader plays no part. Those that cannot be loaded are in {@link #faults}.
     */
    public static Costate load() {
        return load(Costate.class.getClassLoader());
    }

    /**
     * Finds the plugins that a class loader can see, as {@link java.util.ServiceLoader} would. Null stands for the system's
     * loader. For a module layer, give the loader of any of its modules.
     */
    public static Costate load(@Nullable ClassLoader loader) {
        return new Costate(Discovery.of(loader == null ? ClassLoader.getSystemClassLoader() : loader));
    }

    /**
     * Returns the version of the contracts, which rises whenever they grow. A JAR whose manifest has a higher {@code
     * Costate-SPI-Version} is not loaded.
     */
    public static int spiVersion() {
        return 1;
    }

    /**
     * Returns these plugins together with those of the JARs in a folder and its {@code lib}. They get a class loader
     * of their own, which prefers their libraries to the host's. They run with all the rights of the host. {@link #close}
     * the result to release them, and call this again to reload them.
     *
     * @throws InputException if this is no folder, or cannot be listed
     */
    public Costate withFolder(Path folder) {
        return new Costate(discovery.with(folder));
    }

    /**
     * Returns these plugins together with more that the host made itself.
     *
     * @throws InputException if an id is taken
     */
    public Costate with(Plugin... more) {
        Discovery larger = discovery.with(List.of(more));
        List<PluginFault> known = faults();
        for (PluginFault fault : larger.faults()) {
            if (!known.contains(fault)) {
                throw new InputException(fault.cause());
            }
        }
        return new Costate(larger);
    }

    /** Returns the plugins of one kind, sorted by id. */
    public List<Plugin> plugins(PluginKind kind) {
        discovery.requireOpen();
        return plugins.getOrDefault(kind, List.of());
    }

    /**
     * Returns the plugins of a contract that is no {@link PluginKind}, such as a check or a report format, in the order
     * found. They are loaded at the first call, and from then on {@link #faults} has those that failed.
     */
    public <T extends Plugin> List<T> services(Class<T> contract) {
        return discovery.plugins(contract, contract.getSimpleName());
    }

    /** Returns what could not be loaded. Everything else works as if these were not there. */
    public List<PluginFault> faults() {
        return discovery.faults();
    }

    /**
     * Names the JAR of the plugin that something was thrown from, such as a {@link NoClassDefFoundError} in the middle
     * of a solve. It is empty if no plugin is in the stack trace.
     */
    public Optional<PluginFault> faultBehind(Throwable failure) {
        return discovery.blame(failure);
    }

    /**
     * Releases the class loader and the files of the folder that was added last. Let solves finish first. Afterwards
     * every {@code Costate} that has the folder throws {@link IllegalStateException}. Without a folder, it does nothing.
     */
    @Override
    public void close() {
        discovery.closeLastFolder();
    }

    /**
     * Finds a plugin.
     *
     * @throws InputException with the known ids and the faults, if there is none of this id
     */
    public Plugin plugin(PluginKind kind, String id) {
        return plugins(kind).stream()
                .filter(plugin -> plugin.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new InputException("unknown " + kind.inWords() + " '" + id + "'; known: "
                        + listed(plugins(kind).stream().map(Plugin::id)) + notLoaded(kind)));
    }

    /** Returns the end of a message on a missing plugin: the faults that may be why, or nothing. */
    String notLoaded(PluginKind kind) {
        List<PluginFault> faults = discovery.faults(Set.of(kind.contract()));
        String quoted = faults.stream()
                .limit(MOST_FAULTS_QUOTED)
                .map(fault -> " [" + fault + "]")
                .collect(Collectors.joining());
        int more = faults.size() - MOST_FAULTS_QUOTED;
        return faults.isEmpty()
                ? ""
                : "; it may be in what could not be loaded:" + quoted + (more > 0 ? " and " + more + " more" : "");
    }

    /** Returns the name of the JAR or folder that a plugin came from. */
    public static String origin(Plugin plugin) {
        return Origins.of(plugin.getClass());
    }

    /** Reads a model file, with its parameters as it defines them. */
    public Problem read(Path file) {
        return read(file, Map.of());
    }

    /**
     * Reads a model file with the reader for its extension, and overrides some parameters. A model may name other
     * files, anywhere that this process can read, and messages may quote them. So {@link #parse} a model that you do not trust.
     *
     * @throws InputException if the file cannot be read or the model is wrong
     */
    public Problem read(Path file, Map<String, Double> overrides) {
        byte[] content = content(file);
        return modelReader(file.toString()).read(file.toString(), content, overrides);
    }

    /**
     * Reads a table with the reader for its extension.
     *
     * @throws InputException if the file cannot be read or is no table
     */
    public Table table(Path file) {
        byte[] content = content(file);
        return readerFor(file.toString(), PluginKind.TABLE_READER, TableReader.class, TableReader::extension)
                .read(file.toString(), content);
    }

    private static byte[] content(Path file) {
        try {
            long size = Files.size(file);
            if (size > Math.min(Integer.MAX_VALUE / 2, Runtime.getRuntime().maxMemory() / 4)) {
                throw new InputException(file + ": at " + size / 1_000_000 + " MB it is too large to be read");
            }
            return Files.readAllBytes(file);
        } catch (NoSuchFileException e) {
            throw new InputException(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new InputException(file + ": no permission to read it");
        } catch (IOException e) {
            throw new InputException(file + ": cannot be read: " + e.getMessage());
        }
    }

    /** Reads a model from text, with its parameters as it defines them. It opens no file. */
    public Problem parse(String fileName, String text) {
        return parse(fileName, text.getBytes(UTF_8), Map.of());
    }

    /**
     * Reads a model from memory, and overrides some parameters. It opens no file.
     *
     * @param fileName chooses the reader by its extension, and appears in messages
     * @throws InputException if the model is wrong, or needs a file, as a series does
     */
    public Problem parse(String fileName, byte[] content, Map<String, Double> overrides) {
        return modelReader(fileName).readAlone(fileName, content, overrides);
    }

    /**
     * Makes the problem that a {@link ProblemProvider} offers under this id, and overrides some parameters.
     *
     * @throws InputException if there is no such problem or parameter
     */
    public Problem problem(String id, Map<String, Double> overrides) {
        return ((ProblemProvider) plugin(PluginKind.PROBLEM, id)).problem(overrides);
    }

    /** Starts to set up a solver that has these plugins to choose from. */
    public SolverBuilder solver(Problem problem) {
        return new SolverBuilder(this, problem);
    }

    private ModelReader modelReader(String fileName) {
        return readerFor(fileName, PluginKind.MODEL_READER, ModelReader.class, ModelReader::extension);
    }

    private <R extends Plugin> R readerFor(
            String fileName, PluginKind kind, Class<R> contract, Function<R, String> extension) {
        List<R> readers = plugins(kind).stream().map(contract::cast).toList();
        return readers.stream()
                .filter(reader -> fileName.toLowerCase(Locale.ROOT).endsWith("." + extension.apply(reader)))
                .max(Comparator.comparingInt(Plugin::priority))
                .orElseThrow(() -> new InputException(fileName + ": no reader for this kind of file; known: "
                        + listed(readers.stream().map(reader -> "." + extension.apply(reader))) + notLoaded(kind)));
    }

    static String listed(Stream<String> names) {
        String all = names.collect(Collectors.joining(", "));
        return all.isEmpty() ? "none" : all;
    }
}
