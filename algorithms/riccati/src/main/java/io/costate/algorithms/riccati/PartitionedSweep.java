package io.costate.algorithms.riccati;

import io.costate.spi.linear.Verdict;
import io.costate.spi.plugin.Workers;
import io.costate.spi.program.Segment;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Stream;

/**
 * Sweeps the partitions of a long segment side by side, as Wright suggests. The last one starts from the true cost to go.
 * Each other starts from lambda'x, with a multiplier lambda for each of its last states that it carries to its first, and
 * a {@link Joint} then ties it to the next. The inertia of the whole is the sum of the parts'.
 */
final class PartitionedSweep implements Sweep {
    /** A partition's own negative pivots prove nothing, since its joint may lack as many, so it starts with a reserve. */
    private static final int RESERVE = 1 << 29;

    /** Dynamics that only the later stages hold in check grow within a partition, and its rounding with their square. */
    private static final double MOST_GROWTH = 1e3;

    private final Segment segment;
    private final int states;
    private final Workers workers;
    private final GeneratedSweep[] partitions;
    private final CostToGo[] costs;
    private final Verdict[] verdicts;
    private final Joint[] joints;
    private final int last;
    private final IntConsumer factoring = this::factorPartition;

    PartitionedSweep(Segment segment, List<GeneratedSweep> partitions, Workers workers) {
        this.segment = segment;
        this.workers = workers;
        this.partitions = partitions.toArray(GeneratedSweep[]::new);
        states = segment.shape().states();
        last = partitions.size() - 1;
        costs = Stream.generate(() -> new CostToGo(states))
                .limit(partitions.size())
                .toArray(CostToGo[]::new);
        verdicts = new Verdict[partitions.size()];
        joints = Stream.generate(() -> new Joint(states)).limit(last).toArray(Joint[]::new);
    }

    /** As with one generated sweep, a verdict of singular leaves the cost to go as it was. */
    @Override
    public Verdict factor(CostToGo costToGo) {
        CostToGo joined = costs[last];
        joined.copyFrom(costToGo);
        workers.run(partitions.length, factoring);
        Verdict verdict = verdicts[last];
        for (int p = last - 1; p >= 0 && verdict == Verdict.FACTORED; p--) {
            verdict = verdicts[p] == Verdict.FACTORED
                    ? joints[p].factor(costs[p], RESERVE - costs[p].missingNegatives(), joined)
                    : verdicts[p];
        }
        if (verdict == Verdict.FACTORED) {
            costToGo.copyFrom(joined);
        }
        return verdict;
    }

    private void factorPartition(int p) {
        if (p < last) {
            double[][] v = costs[p].matrix();
            for (int i = 0; i < 2 * states; i++) {
                Arrays.fill(v[i], 0);
                v[i][(i + states) % (2 * states)] = 1;
            }
            costs[p].resize(states, states, RESERVE);
        }
        Verdict verdict = partitions[p].factor(costs[p]);
        verdicts[p] =
                verdict == Verdict.FACTORED && p < last && !isStable(costs[p].matrix()) ? Verdict.SINGULAR : verdict;
    }

    /** The block between the multipliers and the first states is the partition's closed loop, from end to end. */
    private boolean isStable(double[][] v) {
        for (int i = 0; i < states; i++) {
            for (int j = 0; j < states; j++) {
                if (!(Math.abs(v[states + i][j]) <= MOST_GROWTH)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void backward(double[] rx, double[] ry, double[] v) {
        workers.run(partitions.length, p -> {
            if (p < last) {
                Arrays.fill(costs[p].vector(), 0);
            }
            partitions[p].backward(rx, ry, p < last ? costs[p].vector() : v);
        });
        for (int p = last - 1; p >= 0; p--) {
            joints[p].backward(costs[p].vector(), v);
        }
    }

    @Override
    public void forward(double[] ry, double[] dx, double[] dy, double[] carried) {
        for (int p = 0; p < last; p++) {
            joints[p].forward(dx, start(p), start(p + 1), carried, costs[p].carriedValues());
        }
        // A partition's last stage writes the states that the next one starts from, so it waits for all threads.
        workers.run(partitions.length, p -> {
            int end = partitions[p].count() - (p < last ? 1 : 0);
            partitions[p].forward(0, end, ry, dx, dy, p < last ? costs[p].carriedValues() : carried);
        });
        for (int p = 0; p < last; p++) {
            int end = partitions[p].count();
            partitions[p].forward(end - 1, end, ry, dx, dy, costs[p].carriedValues());
        }
    }

    private int start(int partition) {
        return segment.variable(partitions[partition].first());
    }

    /** A partition's gains hold its multipliers still, and are not those of the whole. */
    @Override
    public void feedback(int k, double[] change) {
        throw new IllegalStateException("gains need a sweep in one piece");
    }
}
