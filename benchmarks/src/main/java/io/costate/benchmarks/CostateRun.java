package io.costate.benchmarks;

import com.sun.management.ThreadMXBean;
import io.costate.spi.Components;
import io.costate.spi.Solution;
import io.costate.spi.Solver;
import io.costate.spi.Status;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/** Times Costate on one case in a JVM of its own, so that no other case has shaped the JIT's profiles. */
public final class CostateRun {
    private static final double WARM_UP_SECONDS = 5;
    private static final double TIMED_SECONDS = 4;
    private static final double ALLOCATION_SECONDS = 1;
    private static final int LEAST_SOLVES = 3;

    /** How much is measured. Each mode includes those before it. */
    enum Mode {
        /** Set-up, one solve, and the heap in use after it. */
        FIRST_SOLVE,
        /** The least time of a warm solve. */
        WARM,
        /** The bytes that one iteration allocates. */
        ALLOCATION
    }

    private CostateRun() {}

    /** Starts the JVM and waits for its figures. */
    static Figures measure(Case problem, Mode mode, String... javaOptions) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        if (!"off".equals(System.getenv("COSTATE_VECTOR"))) {
            command.add("--add-modules=jdk.incubator.vector");
        }
        // As the launcher does, and as IPOPT's malloc is told to.
        command.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseTransparentHugePages"));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), CostateRun.class.getName(), mode.name()));
        command.addAll(problem.toArguments());
        return new Figures(Command.output(new ProcessBuilder(command)));
    }

    public static void main(String[] arguments) {
        Mode mode = Mode.valueOf(arguments[0]);
        Case problem = Case.fromArguments(List.of(arguments).subList(1, arguments.length));
        long start = System.nanoTime();
        Solver solver = problem.solver().prepare();
        double setup = secondsSince(start);
        start = System.nanoTime();
        Solution solution = solver.solve();
        print("first", secondsSince(start));
        print("setup", setup);
        describe(solution);
        print("heap", heapHolding(List.of(solver, solution)));

        if (mode != Mode.FIRST_SOLVE) {
            least(WARM_UP_SECONDS, () -> secondsToRepeat(solver, solution));
            print("seconds", least(TIMED_SECONDS, () -> secondsToRepeat(solver, solution)));
            print("kernels", solver.solve().kernels().orElse(""));
        }
        if (mode == Mode.ALLOCATION) {
            print("bytes", bytesForEachIteration(problem));
        }
    }

    private static void describe(Solution solution) {
        if (solution.status() != Status.OPTIMAL) {
            System.err.println("Costate ended with status " + solution.status().id() + ": " + solution.message());
            System.exit(1);
        }
        Components used = solution.components();
        print("iterations", solution.iterations());
        print("objective", solution.objective());
        print("linearSolver", used.linearSolver().id());
        used.structure().ifPresent(structure -> print("structure", structure));
        print(
                "components",
                String.join(
                        ", ",
                        used.algorithm().id(),
                        used.globalization().id(),
                        used.linearSolver().id(),
                        used.compiler().id()));
    }

    /** Asks what the collection left. The heap in use now would count each block that a thread has since taken to allocate in. */
    private static long heapHolding(Object live) {
        try {
            System.gc();
            return ManagementFactory.getMemoryPoolMXBeans().stream()
                    .filter(pool -> pool.getType() == MemoryType.HEAP)
                    .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                    .sum();
        } finally {
            Reference.reachabilityFence(live);
        }
    }

    private static double secondsToRepeat(Solver solver, Solution first) {
        long start = System.nanoTime();
        Solution again = solver.solve();
        double seconds = secondsSince(start);
        if (again.iterations() != first.iterations() || again.status() != first.status()) {
            throw new BenchmarkException("a repeated solve differs from the first, so it was no cold start");
        }
        return seconds;
    }

    /** Counts from the first iterate to the last, which leaves out the solution and its message. */
    private static double bytesForEachIteration(Case problem) {
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long[] counts = new long[2];
        Solver solver = problem.solver()
                .onIteration(iterate -> counts[Math.min(iterate.number(), 1)] = thread.getCurrentThreadAllocatedBytes())
                .prepare();
        return least(ALLOCATION_SECONDS, () -> {
            int iterations = solver.solve().iterations();
            return iterations == 0 ? 0 : (double) (counts[1] - counts[0]) / iterations;
        });
    }

    /** Repeats a measurement for some time, and returns its least value. */
    private static double least(double seconds, DoubleSupplier measurement) {
        double least = Double.POSITIVE_INFINITY;
        long start = System.nanoTime();
        for (int count = 0; count < LEAST_SOLVES || secondsSince(start) < seconds; count++) {
            least = Math.min(least, measurement.getAsDouble());
        }
        return least;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) * 1e-9;
    }

    private static void print(String key, Object value) {
        System.out.println(key + "=" + value);
    }
}
