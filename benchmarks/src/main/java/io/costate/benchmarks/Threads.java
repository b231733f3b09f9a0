package io.costate.benchmarks;

import io.costate.spi.Costate;
import io.costate.spi.Solver;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a second thread gives to one long solve, and to a sweep. One and two threads take turns in a warm JVM. */
final class Threads implements Benchmark {
    private static final Path FOLDER = Path.of("benchmarks/target/threads");
    private static final String MODEL = "examples/cart-pole.ocp";
    private static final int ROWS = 4000;

    @Override
    public boolean run(PrintStream out) {
        Costate costate = Costate.load();
        SolverBuilder builder = costate.solver(costate.read(Path.of(MODEL))).intervals(10_000);
        List<Solver> solvers =
                List.of(builder.threads(1).prepare(), builder.threads(2).prepare());
        out.printf("%-44s %10s %10s %7s%n", "least time, ms", "1 thread", "2 threads", "ratio");
        try {
            compare(
                    "cart-pole, N = 10000",
                    12,
                    threads -> require(solvers.get(threads - 1).solve().status() == Status.OPTIMAL),
                    out);
            Path cases = writeCases();
            // The JIT needs the first two rounds, and takes a core for them.
            compare(
                    "sweep of " + ROWS + " cart-poles, N = 100, checked",
                    60,
                    threads -> require(sweep(costate, cases, threads) == 0),
                    out);
            return true;
        } catch (BenchmarkException | IOException e) {
            out.println("FAILED threads: " + e.getMessage());
            return false;
        }
    }

    private static void require(boolean isSolved) {
        if (!isSolved) {
            throw new BenchmarkException("a solve did not end optimal");
        }
    }

    private static void compare(String name, int seconds, IntConsumer job, PrintStream out) {
        double[] least = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        long began = System.nanoTime();
        while (System.nanoTime() - began < seconds * 1_000_000_000L) {
            for (int threads = 1; threads <= 2; threads++) {
                long start = System.nanoTime();
                job.accept(threads);
                least[threads - 1] = Math.min(least[threads - 1], (System.nanoTime() - start) / 1e6);
            }
        }
        out.printf("%-44s %10.1f %10.1f %6.2fx%n", name, least[0], least[1], least[0] / least[1]);
    }

    private static Path writeCases() throws IOException {
        String rows = IntStream.range(0, ROWS)
                .mapToObj(row -> 0.2 + 0.2 * row / ROWS + "\n")
                .collect(Collectors.joining());
        return Files.writeString(Files.createDirectories(FOLDER).resolve("cases.csv"), "mp\n" + rows);
    }

    private static int sweep(Costate costate, Path cases, int threads) {
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        String command =
                "sweep " + MODEL + " --intervals 100 --overwrite --quiet --over " + cases + " --threads " + threads;
        return io.costate.cli.Main.run(() -> costate, nowhere, nowhere, command.split(" ", -1));
    }
}
