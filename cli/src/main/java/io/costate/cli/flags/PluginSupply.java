package io.costate.cli.flags;

import io.costate.cli.console.Failures;
import io.costate.spi.Costate;
import io.costate.spi.PluginFault;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The plugins of one run of the command: the class path's, the distribution's, and those of each {@code --plugins}. */
public final class PluginSupply implements Supplier<Costate>, AutoCloseable {
    /** The system property in which the distribution's launchers name its folder of plugins. */
    public static final String OWN_FOLDER = "costate.plugins";

    private final Supplier<Costate> onPaths;
    private final PrintWriter err;
    private final Deque<Costate> opened = new ArrayDeque<>();
    private final Set<PluginFault> told = new HashSet<>();
    private volatile Supplier<List<Path>> folders = List::of;
    private @Nullable Costate installed;
    private @Nullable Costate loaded;
    private boolean closed;

    public PluginSupply(Supplier<Costate> onPaths, PrintWriter err) {
        this.onPaths = onPaths;
        this.err = err;
    }

    /** Names the user's folders. They are asked for when the plugins are, after the arguments have been parsed. */
    public void addFolders(Supplier<List<Path>> named) {
        folders = named;
    }

    /** Starts to load, on another thread, the plugins that no argument decides. */
    public void loadAhead() {
        Thread loader = new Thread(this::tryInstalled, "costate-plugins");
        loader.setDaemon(true);
        loader.start();
    }

    @SuppressWarnings("EmptyCatch")
    private synchronized void tryInstalled() {
        try {
            if (!closed) {
                installed();
            }
        } catch (RuntimeException | Error ignored) {
            // get tries again, and throws it where it can be reported.
        }
    }

    /** Loads them at the first call, and warns of each fault. */
    @Override
    public synchronized Costate get() {
        if (loaded == null) {
            Costate costate = installed();
            Set<Path> seen = new HashSet<>();
            ownFolder().ifPresent(own -> seen.add(realPath(own)));
            for (Path folder : folders.get()) {
                costate = seen.add(realPath(folder)) ? withFolder(costate, folder) : costate;
            }
            loaded = costate;
            warn(costate);
        }
        return loaded;
    }

    private Costate installed() {
        if (installed == null) {
            Costate base = onPaths.get();
            installed = ownFolder().map(own -> withFolder(base, own)).orElse(base);
        }
        return installed;
    }

    private static Optional<Path> ownFolder() {
        return Optional.ofNullable(System.getProperty(OWN_FOLDER)).map(Path::of).filter(Files::exists);
    }

    private Costate withFolder(Costate base, Path folder) {
        Costate larger = base.withFolder(folder);
        opened.push(larger);
        return larger;
    }

    private static Path realPath(Path folder) {
        try {
            return folder.toRealPath();
        } catch (IOException e) {
            return folder; // withFolder says what is wrong with it
        }
    }

    public synchronized Optional<PluginFault> faultBehind(Throwable failure) {
        return loaded == null ? Optional.empty() : loaded.faultBehind(failure);
    }

    private void warn(Costate costate) {
        List<PluginFault> fresh = new ArrayList<>(costate.faults());
        fresh.removeAll(told);
        told.addAll(fresh);
        Failures.warn(fresh, err);
    }

    /** Warns of the faults in checks and report formats, which are loaded on demand, and releases the folders. */
    @Override
    public synchronized void close() {
        closed = true;
        if (loaded != null) {
            warn(loaded);
        }
        opened.forEach(Costate::close);
    }
}
