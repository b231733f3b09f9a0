package io.costate.spi;

import io.costate.spi.discretize.Discretizer;
import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.LinearSolver;
import io.costate.spi.method.Algorithm;
import io.costate.spi.method.Globalization;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.problem.ModelReader;
import io.costate.spi.problem.ProblemProvider;
import io.costate.spi.problem.TableReader;
import java.util.Locale;

/**
 * The contracts that a plugin can implement. Later releases may add kinds.
 */
public enum PluginKind {
    DISCRETIZER,
    ALGORITHM,
    LINEAR_SOLVER,
    GLOBALIZATION,
    COMPILER,
    KERNELS,
    REFINER,
    EXPLAINER,
    MODEL_READER,
    TABLE_READER,
    PROBLEM;

    /** Returns the name in listings, such as {@code linear-solver}. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Returns the service interface. */
    public Class<? extends Plugin> contract() {
        return switch (this) {
            case DISCRETIZER -> Discretizer.class;
            case ALGORITHM -> Algorithm.class;
            case LINEAR_SOLVER -> LinearSolver.class;
            case GLOBALIZATION -> Globalization.class;
            case COMPILER -> FunctionCompiler.class;
            case KERNELS -> DenseKernels.class;
            case REFINER -> Refiner.class;
            case EXPLAINER -> Explainer.class;
            case MODEL_READER -> ModelReader.class;
            case TABLE_READER -> TableReader.class;
            case PROBLEM -> ProblemProvider.class;
        };
    }

    boolean isComponent() {
        return this != EXPLAINER && this != MODEL_READER && this != TABLE_READER && this != PROBLEM;
    }

    String inWords() {
        return id().replace('-', ' ');
    }
}
