package io.costate.spi.plugin;

import java.util.function.IntConsumer;

/** The threads that one solver may use, the solving thread among them. Only that thread calls {@link #run}. */
public interface Workers {
    /** Returns how many there are. A result may depend on this number, but not on which thread runs what. */
    int count();

    /**
     * Calls {@code task} with 0 to {@code tasks - 1}, in any order and on any of the threads, and returns when all calls
     * have. What they wrote is visible then, and the first exception is thrown here. A task must not wait for another.
     */
    void run(int tasks, IntConsumer task);

    /** Returns into how many tasks to cut a job of so many arithmetic operations: 1 if a hand-over would not pay. */
    default int tasksFor(double operations) {
        return (int) Math.max(1, Math.min(count(), operations / 200_000));
    }
}
