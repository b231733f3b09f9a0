package io.costate.cli.flags;

import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.SolverBuilder;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of mesh refinement. */
public final class MeshFlags {
    @Option(
            names = "--accuracy",
            paramLabel = "E",
            description = "Refine the mesh until the estimated relative error is below E (1e-6).")
    private @Nullable Double accuracy;

    @Option(names = "--refiner", paramLabel = "ID", description = "What chooses the meshes.")
    private @Nullable String refiner;

    public SolverBuilder applyTo(SolverBuilder builder, boolean isMeshFixed) {
        if (isMeshFixed && (accuracy != null || refiner != null)) {
            throw new InputException((accuracy == null ? "--refiner" : "--accuracy")
                    + " has the mesh refined, but --intervals fixes it; leave one of the two out");
        }
        Optional.ofNullable(accuracy).ifPresent(builder::accuracy);
        Optional.ofNullable(refiner).ifPresent(id -> builder.component(PluginKind.REFINER, id));
        return builder;
    }
}
