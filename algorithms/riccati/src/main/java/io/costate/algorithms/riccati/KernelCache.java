package io.costate.algorithms.riccati;

import io.costate.spi.plugin.Context;
import io.costate.spi.program.Segment;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Decides which segments get generated code, and generates it once for each shape and number of carried unknowns. */
final class KernelCache {
    /** Code for fewer stages would run too seldom for the JIT to compile it. */
    private static final int FEWEST_STAGES = 4;

    private final Context context;
    private final int mostOperations;
    private final Map<StageBlocks, Map<Integer, GeneratedStage>> generated = new HashMap<>();

    KernelCache(Context context) {
        this.context = context;
        this.mostOperations = context.option(Riccati.GENERATE_BELOW);
    }

    Optional<GeneratedStage> find(Segment segment, StageBlocks blocks, int carried) {
        if (segment.count() < FEWEST_STAGES
                || !blocks.controlsReachEqualities()
                || blocks.operations(carried) >= mostOperations) {
            return Optional.empty();
        }
        return Optional.of(generated
                .computeIfAbsent(blocks, b -> new HashMap<>())
                .computeIfAbsent(carried, m -> new GeneratedStage(blocks, m, context)));
    }
}
