package io.costate.spi.internal.staged;

import io.costate.spi.plugin.Workers;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Segment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;

/** The stages of one segment, cut into {@link Stretch}es for the threads if they are work enough. */
final class CompiledSegment {
    /** Cores differ in speed, and with several stretches each the faster one takes more. */
    private static final int STRETCHES_PER_THREAD = 16;

    private final Workers workers;
    private final Stretch[] stretches;
    private final double[] costs;
    private final IntConsumer evaluation;
    private final IntConsumer whole;
    private final IntConsumer again;

    CompiledSegment(
            Segment segment, StageCode code, double[] clock, int clockSize, double[] parameters, Workers workers) {
        this.workers = workers;
        costs = new double[(segment.count() + Stretch.BATCH - 1) / Stretch.BATCH];
        List<StageCode> copies = new ArrayList<>(List.of(code));
        int threads = workers.tasksFor((double) segment.count() * code.operations());
        // More tasks would wake more threads, so only work that pays for all of them is cut finer.
        boolean takesAll = threads > 1 && threads == workers.count();
        int wanted = Math.min(costs.length, takesAll ? STRETCHES_PER_THREAD * threads : threads);
        for (int i = 1; i < wanted; i++) {
            code.copy().ifPresent(copies::add);
        }
        Stretch[] cut = new Stretch[copies.size()];
        for (int i = 0; i < cut.length; i++) {
            int first = Stretch.BATCH * (costs.length * i / cut.length);
            int end = Math.min(segment.count(), Stretch.BATCH * (costs.length * (i + 1) / cut.length));
            cut[i] = new Stretch(segment, copies.get(i), first, end, clock, clockSize, parameters);
        }
        stretches = cut;
        evaluation = i -> cut[i].evaluate(costs);
        whole = i -> cut[i].differentiate(true);
        again = i -> cut[i].differentiate(false);
    }

    /** Writes the rows, and returns the cost. */
    double evaluate(double[] x, double[] c) {
        for (Stretch stretch : stretches) {
            stretch.bind(x, c);
        }
        workers.run(stretches.length, evaluation);
        double sum = 0;
        for (double cost : costs) {
            sum += cost;
        }
        return sum;
    }

    void differentiate(double[] x, double objectiveWeight, double[] y, Derivatives out, boolean withConstants) {
        for (Stretch stretch : stretches) {
            stretch.bind(x, objectiveWeight, y, out);
        }
        workers.run(stretches.length, withConstants ? whole : again);
    }

    /** Does so for stage k alone. */
    double evaluate(int k, double[] x, double[] c) {
        stretches[0].bind(x, c);
        return stretches[0].evaluate(k, 1);
    }

    void differentiate(int k, double[] x, double objectiveWeight, double[] y, Derivatives out) {
        stretches[0].bind(x, objectiveWeight, y, out);
        stretches[0].differentiate(k, 1, true);
    }
}
