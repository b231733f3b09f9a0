package io.costate.algorithms.riccati;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.StagewiseSweep;
import io.costate.spi.linear.Verdict;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.StageShape;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Runs the sweeps over the segments: generated code where there is some and its pivots are safe, loops elsewhere. */
final class RiccatiFactorization implements Factorization, StagewiseSweep {
    private final KktSystem system;
    private final StageLayout layout;
    private final FoldedRows rows;
    private final CostToGo costToGo;
    private final Part[] parts;
    private final boolean constantsAreFinite;

    /** A segment's ways to be swept, and the one that the last factorization took. */
    private static final class Part {
        private final PivotedSweep pivoted;
        private final IntFunction<Optional<Sweep>> generator;
        private final List<@Nullable Optional<Sweep>> byCarried;
        private Sweep used;

        Part(PivotedSweep pivoted, IntFunction<Optional<Sweep>> generator, int mostCarried) {
            this.pivoted = pivoted;
            this.generator = generator;
            this.byCarried = new ArrayList<>(Collections.nCopies(mostCarried + 1, null));
            this.used = pivoted;
        }

        Verdict factor(CostToGo costToGo) {
            Optional<Sweep> generated = byCarried.get(costToGo.carried());
            if (generated == null) {
                generated = generator.apply(costToGo.carried());
                byCarried.set(costToGo.carried(), generated);
            }
            used = generated.orElse(pivoted);
            Verdict verdict = used.factor(costToGo);
            if (verdict == Verdict.SINGULAR && generated.isPresent()) {
                used = pivoted;
                return pivoted.factor(costToGo);
            }
            return verdict;
        }
    }

    RiccatiFactorization(KktSystem system, StageLayout layout, Context context) {
        this.system = system;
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
        KernelCache kernels = new KernelCache(context);
        Map<StageBlocks, LoopedStage> loops = new HashMap<>();
        parts = new Part[segments.size()];
        for (int s = 0; s < parts.length; s++) {
            Segment segment = segments.get(s);
            StageBlocks stage = Objects.requireNonNull(blocks.get(segment.shape()));
            parts[s] = new Part(
                    new PivotedSweep(segment, loops.computeIfAbsent(stage, b -> new LoopedStage(b, system, rows))),
                    carried -> kernels.find(segment, stage, carried)
                            .map(code -> new GeneratedSweep(segment, code, system, rows)),
                    segment.shape().transitions());
        }
        constantsAreFinite = blocks.values().stream().allMatch(StageBlocks::hasFiniteConstants);
    }

    @Override
    public Verdict factor() {
        if (!constantsAreFinite
                || !isFinite(system.hessian().values())
                || !isFinite(system.jacobian().values())
                || !isFinite(system.primalShift())
                || !isFinite(system.dualShift())) {
            return Verdict.NOT_FINITE;
        }
        rows.weigh();
        costToGo.clear();
        for (int s = parts.length - 1; s >= 0; s--) {
            Verdict verdict = parts[s].factor(costToGo);
            if (verdict != Verdict.FACTORED) {
                return verdict;
            }
        }
        // Rows of full rank bring a negative pivot each, so one too few can only be a zero that rounding tipped over.
        return costToGo.missingNegatives() == 0 ? Verdict.FACTORED : Verdict.SINGULAR;
    }

    private static boolean isFinite(double[] values) {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void solve(double[] rx, double[] ry, double[] dx, double[] dy) {
        for (int s = parts.length - 1; s >= 0; s--) {
            parts[s].used.backward(rx, ry, costToGo.vector());
        }
        for (Part part : parts) {
            part.used.forward(ry, dx, dy, costToGo.carriedValues());
        }
    }

    @Override
    public Verdict factor(double[] gradient, Curvature curvature) {
        costToGo.clear();
        Verdict verdict = Verdict.FACTORED;
        for (int s = parts.length - 1; s >= 0 && verdict == Verdict.FACTORED; s--) {
            parts[s].used = parts[s].pivoted;
            verdict = parts[s].pivoted.factor(costToGo, gradient, curvature);
        }
        return verdict;
    }

    @Override
    public void feedback(int stage, double[] change) {
        int s = layout.segmentOf(stage);
        parts[s].used.feedback(stage - layout.segments().get(s).firstStage(), change);
    }
}
