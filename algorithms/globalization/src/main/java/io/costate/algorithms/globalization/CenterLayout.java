package io.costate.algorithms.globalization;

import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** How the barrier program's stages lie beside the original's. */
final class CenterLayout {
    final StageLayout original;
    final StageLayout layout;
    final List<CostCarryingStage> stages = new ArrayList<>();

    /** The new index of each original variable. */
    final int[] places;

    /** The bounds that the barrier takes, by original index. */
    final Limits barred;

    /** The bounds that are left to the algorithm, by new index. */
    final Limits kept;

    CenterLayout(Program program, boolean keepsControlBounds) {
        original = program.layout().orElseThrow();
        StageLayout.Builder builder = StageLayout.builder();
        IntStream.Builder indices = IntStream.builder();
        int first = 0;
        for (Segment segment : original.segments()) {
            int end = segment.firstStage() + segment.count();
            CostCarryingStage stage =
                    new CostCarryingStage(segment.shape(), segment.firstStage() == 0, end == original.stages());
            stages.add(stage);
            builder.add(stage.shape, segment.count());
            for (int k = 0; k < segment.count(); k++, first += stage.shape.variables()) {
                for (int j = 0; j < segment.shape().variables(); j++) {
                    indices.add(first + stage.place(j));
                }
            }
        }
        layout = builder.build();
        places = indices.build().toArray();
        double[][] barredSides = unbounded(places.length);
        double[][] keptSides = unbounded(layout.variables());
        BitSet isKept = new BitSet();
        Arrays.stream(keepsControlBounds ? original.controls() : new int[0]).forEach(isKept::set);
        for (int i = 0; i < places.length; i++) {
            double[][] sides = isKept.get(i) ? keptSides : barredSides;
            sides[0][isKept.get(i) ? places[i] : i] = program.variables().lower(i);
            sides[1][isKept.get(i) ? places[i] : i] = program.variables().upper(i);
        }
        barred = new Limits(barredSides[0], barredSides[1]);
        kept = new Limits(keptSides[0], keptSides[1]);
    }

    private static double[][] unbounded(int size) {
        double[][] sides = new double[2][size];
        Arrays.fill(sides[0], Double.NEGATIVE_INFINITY);
        Arrays.fill(sides[1], Double.POSITIVE_INFINITY);
        return sides;
    }

    /** Returns a stage's weight in integrals over a horizon of length 1. The two ends count as whole constraints. */
    double weight(int stage) {
        return stage == 0 || stage == original.stages() - 1 ? 1 : 1.0 / (original.stages() - 2);
    }
}
