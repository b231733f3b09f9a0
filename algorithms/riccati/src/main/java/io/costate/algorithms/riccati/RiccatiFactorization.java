package io.costate.algorithms.riccati;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.StagewiseSweep;
import io.costate.spi.linear.Verdict;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.StageShape;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/** Runs the sweeps over the segments: each in the fastest way that its pivots allow. */
final class RiccatiFactorization implements Factorization, StagewiseSweep {
    private final Finiteness finiteness;
    private final StageLayout layout;
    private final FoldedRows rows;
    private final CostToGo costToGo;
    private final Part[] parts;
    private final boolean constantsAreFinite;

    private boolean isPartitioned;

    RiccatiFactorization(KktSystem system, StageLayout layout, Context context) {
        finiteness = new Finiteness(system, context.workers());
        this.layout = layout;
        List<Segment> segments = layout.segments();
        IdentityHashMap<StageShape, StageBlocks> blocks = new IdentityHashMap<>();
        segments.forEach(segment -> blocks.computeIfAbsent(segment.shape(), StageBlocks::new));
        rows = new FoldedRows(
                system,
                segments,
                segments.stream().map(s -> blocks.get(s.shape())).toList());
        costToGo = new CostToGo(
                segments.stream().mapToInt(s -> s.shape().states()).max().orElse(0));
        Sweeps sweeps = new Sweeps(system, rows, context);
        parts = segments.stream()
                .map(segment -> new Part(segment, Objects.requireNonNull(blocks.get(segment.shape())), sweeps))
                .toArray(Part[]::new);
        constantsAreFinite = blocks.values().stream().allMatch(StageBlocks::hasFiniteConstants);
    }

    @Override
    public Verdict factor() {
        return factor(true);
    }

    private Verdict factor(boolean mayPartition) {
        isPartitioned = false;
        if (!constantsAreFinite || !finiteness.holds()) {
            return Verdict.NOT_FINITE;
        }
        rows.weigh();
        costToGo.clear();
        for (int s = parts.length - 1; s >= 0; s--) {
            Verdict verdict = parts[s].factor(costToGo, mayPartition);
            isPartitioned |= parts[s].isPartitioned();
            if (verdict != Verdict.FACTORED) {
                return verdict;
            }
        }
        // Rows of full rank bring a negative pivot each, so one too few can only be a zero that rounding tipped over.
        return costToGo.missingNegatives() == 0 ? Verdict.FACTORED : Verdict.SINGULAR;
    }

    @Override
    public void solve(double[] rx, double[] ry, double[] dx, double[] dy) {
        for (int s = parts.length - 1; s >= 0; s--) {
            parts[s].used().backward(rx, ry, costToGo.vector());
        }
        for (Part part : parts) {
            part.used().forward(ry, dx, dy, costToGo.carriedValues());
        }
    }

    @Override
    public Verdict factor(double[] gradient, Curvature curvature) {
        isPartitioned = false;
        costToGo.clear();
        Verdict verdict = Verdict.FACTORED;
        for (int s = parts.length - 1; s >= 0 && verdict == Verdict.FACTORED; s--) {
            verdict = parts[s].factor(costToGo, gradient, curvature);
        }
        return verdict;
    }

    @Override
    public void feedback(int stage, double[] change) {
        // Gains take a sweep in one piece.
        if (isPartitioned && factor(false) != Verdict.FACTORED) {
            throw new IllegalStateException("the system is too nearly singular to have gains");
        }
        int s = layout.segmentOf(stage);
        parts[s].used().feedback(stage - layout.segments().get(s).firstStage(), change);
    }
}
