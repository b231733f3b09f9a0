package io.costate.cli.sweep;

import io.costate.cli.console.ProgressBar;
import io.costate.reports.command.SweepTable;
import io.costate.spi.InputException;
import io.costate.spi.Status;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Solves the rows that a file of results lacks, on several threads. Whatever a row throws becomes its result. */
final class SweepRun {
    private static final String BAD_INPUT = "bad-input";

    private final SweepCases cases;
    private final SweepTable table;
    private final SweepFile file;
    private final Supplier<SweepSolver> solvers;
    private final ProgressBar bar;

    SweepRun(SweepCases cases, SweepTable table, SweepFile file, Supplier<SweepSolver> solvers, ProgressBar bar) {
        this.cases = cases;
        this.table = table;
        this.file = file;
        this.solvers = solvers;
        this.bar = bar;
    }

    /** A row that runs out of memory beside others may not be to blame, and is tried again alone. */
    void run(int threads) throws IOException {
        bar.show(file.size(), cases.rows());
        pass(threads);
        pass(1);
    }

    private void pass(int threads) throws IOException {
        List<Integer> missing = IntStream.range(0, cases.rows())
                .filter(row -> !file.has(row + 1))
                .boxed()
                .toList();
        Queue<Integer> waiting = new ConcurrentLinkedQueue<>(missing);
        int workers = Math.min(threads, missing.size());
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            CompletionService<Boolean> ended = new ExecutorCompletionService<>(pool);
            IntStream.range(0, workers).forEach(i -> ended.submit(() -> work(waiting, workers == 1)));
            for (int i = 0; i < workers; i++) {
                ended.take().get();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted; the same command resumes");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException || e.getCause() instanceof SweepModel.Changed) {
                throw new IOException(e.getCause().getMessage(), e);
            }
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e);
        } finally {
            pool.shutdownNow();
        }
    }

    /** Tells whether it came to the end of the queue. A solve that an interrupt cancels is no result. */
    private boolean work(Queue<Integer> waiting, boolean isAlone) throws IOException {
        SweepSolver solver = solvers.get();
        for (Integer row = waiting.poll(); row != null; row = waiting.poll()) {
            String result;
            try {
                result = solve(solver, row);
            } catch (OutOfMemoryError e) {
                if (!isAlone) {
                    continue;
                }
                result = failed(row, "out of memory; give Java a larger heap, as in JAVA_OPTS=-Xmx8g");
            }
            if (Thread.currentThread().isInterrupted()) {
                return false;
            }
            bar.show(file.append(row + 1, result), cases.rows());
        }
        return true;
    }

    private String solve(SweepSolver solver, int row) {
        try {
            return table.row(row + 1, cases.inputs(row), solver.solve(cases.values(row)));
        } catch (InputException e) {
            return table.row(row + 1, cases.inputs(row), BAD_INPUT, String.valueOf(e.getMessage()));
        } catch (SweepModel.Changed e) {
            throw e;
        } catch (RuntimeException | StackOverflowError e) {
            return failed(row, "internal error in Costate or in a plugin: " + e);
        }
    }

    private String failed(int row, String message) {
        return table.row(row + 1, cases.inputs(row), Status.FAILED.id(), message);
    }
}
