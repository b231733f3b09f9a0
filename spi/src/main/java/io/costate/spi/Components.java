package io.costate.spi;

import io.costate.spi.discretize.Discretizer;
import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.linear.Forecast;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.method.Algorithm;
import io.costate.spi.method.Globalization;
import io.costate.spi.plugin.Plugin;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The plugins that make up a solver: those that were named, and those that were chosen to fit them. Immutable.
 */
public final class Components {
    private final @Nullable Discretizer discretizer;
    private final Algorithm algorithm;
    private final LinearSolver linearSolver;
    private final Globalization globalization;
    private final FunctionCompiler compiler;
    private final @Nullable Forecast forecast;

    Components(Map<PluginKind, Plugin> chosen, @Nullable Forecast forecast) {
        this.forecast = forecast;
        discretizer = (Discretizer) chosen.get(PluginKind.DISCRETIZER);
        algorithm = (Algorithm) Objects.requireNonNull(chosen.get(PluginKind.ALGORITHM));
        linearSolver = (LinearSolver) Objects.requireNonNull(chosen.get(PluginKind.LINEAR_SOLVER));
        globalization = (Globalization) Objects.requireNonNull(chosen.get(PluginKind.GLOBALIZATION));
        compiler = (FunctionCompiler) Objects.requireNonNull(chosen.get(PluginKind.COMPILER));
    }

    /** Returns the discretizer. A problem in discrete time has none. */
    public Optional<Discretizer> discretizer() {
        return Optional.ofNullable(discretizer);
    }

    public Algorithm algorithm() {
        return algorithm;
    }

    public LinearSolver linearSolver() {
        return linearSolver;
    }

    /** Returns what the linear solver found in the pattern of a program without stages, such as a band. */
    public Optional<String> structure() {
        return Optional.ofNullable(forecast).map(Forecast::structure);
    }

    public Globalization globalization() {
        return globalization;
    }

    public FunctionCompiler compiler() {
        return compiler;
    }
}
