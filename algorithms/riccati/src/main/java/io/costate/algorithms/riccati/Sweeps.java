package io.costate.algorithms.riccati;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.plugin.Context;
import io.costate.spi.plugin.Trait;
import io.costate.spi.program.Segment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Decides how a segment is swept, and makes the code for that once for each shape of stage. */
final class Sweeps {
    /** Code for fewer stages would run too seldom for the JIT to compile it. */
    private static final int FEWEST_STAGES = 4;

    private final KktSystem system;
    private final FoldedRows rows;
    private final Context context;
    private final int mostOperations;
    private final Map<StageBlocks, LoopedStage> loops = new HashMap<>();
    private final Map<StageBlocks, Map<Integer, GeneratedStage>> code = new HashMap<>();

    Sweeps(KktSystem system, FoldedRows rows, Context context) {
        this.system = system;
        this.rows = rows;
        this.context = context;
        mostOperations = context.option(Riccati.GENERATE_BELOW);
    }

    /** Returns the sweeps with generated code, if the stages are small: that on several threads first, if it pays. */
    Sweep[] generated(Segment segment, StageBlocks blocks, int carried) {
        if (segment.count() < FEWEST_STAGES
                || !blocks.controlsReachEqualities()
                || blocks.operations(carried) >= mostOperations) {
            return new Sweep[0];
        }
        GeneratedStage stage = code(blocks, carried);
        Sweep whole = new GeneratedSweep(segment, 0, segment.count(), stage, stage.kernels(), system, rows);
        return partitioned(segment, blocks, carried)
                .map(sweep -> new Sweep[] {sweep, whole})
                .orElse(new Sweep[] {whole});
    }

    /** A partition that ends before the segment does carries a multiplier for each state, so it gets fewer stages. */
    private Optional<Sweep> partitioned(Segment segment, StageBlocks blocks, int carried) {
        int states = segment.shape().states();
        int count = context.workers().tasksFor((double) segment.count() * blocks.operations(carried));
        // A rollout may ask for gains after each factorization, and partitions have none.
        if (count == 1 || states == 0 || context.isProvided(Trait.ROLLOUT)) {
            return Optional.empty();
        }
        double share = (double) blocks.operations(carried) / blocks.operations(states);
        int length = (int) (segment.count() * share / (1 + share * (count - 1)));
        if (length == 0) {
            return Optional.empty();
        }
        List<GeneratedSweep> partitions = new ArrayList<>();
        for (int p = 0; p < count; p++) {
            boolean isLast = p == count - 1;
            GeneratedStage stage = code(blocks, isLast ? carried : states);
            int first = p * length;
            int end = isLast ? segment.count() : first + length;
            stage.kernels()
                    .copy()
                    .ifPresent(
                            own -> partitions.add(new GeneratedSweep(segment, first, end, stage, own, system, rows)));
        }
        return partitions.size() == count
                ? Optional.of(new PartitionedSweep(segment, partitions, context.workers()))
                : Optional.empty();
    }

    private GeneratedStage code(StageBlocks blocks, int carried) {
        return code.computeIfAbsent(blocks, b -> new HashMap<>())
                .computeIfAbsent(carried, m -> new GeneratedStage(blocks, m, context));
    }

    LoopedStage loops(StageBlocks blocks) {
        return loops.computeIfAbsent(blocks, b -> new LoopedStage(b, system, rows, context));
    }

    Sweep looped(Segment segment, StageBlocks blocks, PivotedSweep pivoted) {
        return blocks.isLarge() && segment.shape().equalities() == 0
                ? new BlockedSweep(segment, loops(blocks), pivoted, context.kernels())
                : pivoted;
    }
}
