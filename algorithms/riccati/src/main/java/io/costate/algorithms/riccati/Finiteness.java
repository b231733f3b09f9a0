package io.costate.algorithms.riccati;

import io.costate.spi.linear.KktSystem;
import io.costate.spi.plugin.Workers;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** Looks for an entry of a system that is not finite. Each thread takes the stages that it is likely to have written. */
final class Finiteness {
    private final double[][] arrays;
    private final Workers workers;
    private final boolean[] found;
    private final IntConsumer search = this::search;

    Finiteness(KktSystem system, Workers workers) {
        this.workers = workers;
        arrays = new double[][] {
            system.hessian().values(), system.jacobian().values(), system.primalShift(), system.dualShift()
        };
        found = new boolean
                [workers.tasksFor(4.0
                        * Arrays.stream(arrays)
                                .mapToLong(values -> values.length)
                                .sum())];
    }

    boolean holds() {
        workers.run(found.length, search);
        for (boolean isFound : found) {
            if (isFound) {
                return false;
            }
        }
        return true;
    }

    private void search(int share) {
        boolean isFound = false;
        for (double[] values : arrays) {
            int end = (int) ((share + 1L) * values.length / found.length);
            for (int i = (int) ((long) share * values.length / found.length); i < end; i++) {
                if (!Double.isFinite(values[i])) {
                    isFound = true;
                }
            }
        }
        found[share] = isFound;
    }
}
