package io.costate.algorithms.globalization;

import io.costate.spi.method.Merit;
import java.util.Arrays;

/** The pairs of infeasibility and cost that an iterate must improve on, in one or the other. */
final class Filter {
    private double[] infeasibilities = new double[64];
    private double[] costs = new double[64];
    private int size;

    void clear() {
        size = 0;
    }

    boolean admits(Merit point) {
        for (int i = 0; i < size; i++) {
            if (point.infeasibility() >= infeasibilities[i] && point.cost() > costs[i] + Rounding.of(costs[i])) {
                return false;
            }
        }
        return true;
    }

    /** Adds a pair, and drops those that it dominates. */
    void add(double infeasibility, double cost) {
        int kept = 0;
        for (int i = 0; i < size; i++) {
            if (infeasibilities[i] < infeasibility || costs[i] < cost) {
                infeasibilities[kept] = infeasibilities[i];
                costs[kept++] = costs[i];
            }
        }
        if (kept == costs.length) {
            infeasibilities = Arrays.copyOf(infeasibilities, 2 * kept);
            costs = Arrays.copyOf(costs, 2 * kept);
        }
        infeasibilities[kept] = infeasibility;
        costs[kept] = cost;
        size = kept + 1;
    }
}
