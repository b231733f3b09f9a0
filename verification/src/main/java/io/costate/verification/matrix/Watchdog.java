package io.costate.verification.matrix;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.stream.Stream;

/** Runs plugins' code on a thread of its own, so that what throws or hangs there costs nothing else. */
final class Watchdog {
    private Watchdog() {}

    /** Returns the work's result, or what {@code crash} makes of the reason why there is none. */
    static <T> T run(Callable<T> work, Duration patience, Function<String, T> crash) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "costate-cell");
        // A thread that ignores its interrupt cannot be stopped. It is left behind, and must not keep the JVM alive.
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            return crash.apply(cause
                    + Stream.of(cause.getStackTrace())
                            .findFirst()
                            .map(frame -> " at " + frame)
                            .orElse(""));
        } catch (TimeoutException e) {
            return crash.apply("hung: no answer within " + patience.toSeconds() + " s");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return crash.apply("the run was interrupted");
        } finally {
            task.cancel(true);
        }
    }
}
