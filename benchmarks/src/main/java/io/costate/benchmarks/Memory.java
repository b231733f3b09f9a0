package io.costate.benchmarks;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The heap that one more stage costs a solver and its solution: the difference between two horizons, over their stages. */
final class Memory implements Benchmark {
    private static final int SHORT = 100;
    private static final int LONG = 400;

    @Override
    public boolean run(PrintStream out) {
        out.printf("%-10s %14s%n", "case", "bytes a stage");
        try {
            for (Case problem : Case.ALL) {
                out.printf(
                        "%-10s %14.0f%n",
                        problem.name(), (held(problem, LONG) - held(problem, SHORT)) / (LONG - SHORT));
            }
            return true;
        } catch (BenchmarkException | IOException e) {
            out.println("FAILED memory: " + e.getMessage());
            return false;
        }
    }

    private static double held(Case problem, int stages) throws IOException {
        String model = Files.readString(Path.of(problem.model()))
                .replaceFirst("stages k in 0..\\d+", "stages k in 0.." + stages);
        Path file = Files.writeString(
                Files.createDirectories(Path.of("benchmarks/target/memory")).resolve("model.ocp"), model);
        Case longer = new Case(problem.name(), file.toString(), problem.discretizer(), stages, Double.NaN);
        // This collector, so set, leaves no dead objects behind.
        return CostateRun.measure(longer, CostateRun.Mode.FIRST_SOLVE, "-XX:+UseSerialGC", "-XX:MarkSweepDeadRatio=0")
                .number("heap");
    }
}
