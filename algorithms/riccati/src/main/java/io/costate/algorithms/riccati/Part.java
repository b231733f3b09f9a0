package io.costate.algorithms.riccati;

import io.costate.spi.linear.StagewiseSweep;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Segment;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A segment's ways to be swept, each made when it is first needed, and the one that the last factorization took. */
final class Part {
    private final Segment segment;
    private final StageBlocks blocks;
    private final Sweeps sweeps;

    /** By the number of unknowns that are carried into the segment: the generated sweeps, in the order to try them. */
    private final Sweep[] @Nullable [] generated;

    private @Nullable PivotedSweep pivoted;
    private @Nullable Sweep looped;
    private @Nullable Sweep used;

    Part(Segment segment, StageBlocks blocks, Sweeps sweeps) {
        this.segment = segment;
        this.blocks = blocks;
        this.sweeps = sweeps;
        generated = new Sweep[segment.shape().transitions() + 1][];
    }

    Verdict factor(CostToGo costToGo, boolean mayPartition) {
        Sweep[] quick = generated[costToGo.carried()];
        if (quick == null) {
            quick = sweeps.generated(segment, blocks, costToGo.carried());
            generated[costToGo.carried()] = quick;
        }
        for (Sweep sweep : quick) {
            if (!mayPartition && sweep instanceof PartitionedSweep) {
                continue;
            }
            used = sweep;
            Verdict verdict = sweep.factor(costToGo);
            if (verdict != Verdict.SINGULAR) {
                return verdict;
            }
        }
        if (looped == null) {
            looped = sweeps.looped(segment, blocks, pivoted());
        }
        used = looped;
        return looped.factor(costToGo);
    }

    Verdict factor(CostToGo costToGo, double[] gradient, StagewiseSweep.Curvature curvature) {
        used = pivoted();
        return pivoted().factor(costToGo, gradient, curvature);
    }

    private PivotedSweep pivoted() {
        if (pivoted == null) {
            pivoted = new PivotedSweep(segment, sweeps.loops(blocks));
        }
        return pivoted;
    }

    boolean isPartitioned() {
        return used instanceof PartitionedSweep;
    }

    Sweep used() {
        return Objects.requireNonNull(used, "not factored");
    }
}
