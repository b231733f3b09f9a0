package io.costate.reports;

import io.costate.spi.Iteration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** A listener that keeps the figures of one solve's iterates, for {@link SolvePage}. Not for two threads at once. */
public final class History implements Consumer<Iteration> {
    /** What is kept of an iterate. In an auxiliary phase, the figures are those of its own program. */
    record Entry(
            int number,
            String phase,
            double objective,
            double stationarity,
            double feasibility,
            double complementarity,
            double barrier) {}

    private final List<Entry> entries = new ArrayList<>();
    private int onEarlierMeshes;

    /** Makes a history for one solve. Its count goes on from mesh to mesh. */
    public History() {}

    @Override
    public void accept(Iteration iteration) {
        if (iteration.number() == 0 && !entries.isEmpty()) {
            // The last iterate of one mesh is the first of the next.
            onEarlierMeshes = entries.remove(entries.size() - 1).number();
        }
        entries.add(new Entry(
                onEarlierMeshes + iteration.number(),
                iteration.phase(),
                iteration.objective(),
                iteration.stationarity(),
                iteration.feasibility(),
                iteration.complementarity(),
                iteration.barrier()));
    }

    List<Entry> entries() {
        return entries;
    }

    double[] series(ToDoubleFunction<Entry> figure) {
        return entries.stream().mapToDouble(figure).toArray();
    }
}
