package io.costate.benchmarks;

import io.costate.spi.Costate;
import io.costate.spi.Solver;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The heap that one more stage costs a solver that has solved: the difference between two horizons, over their stages. */
final class Memory implements Benchmark {
    private static final int SHORT = 1000;
    private static final int LONG = 3000;

    @Override
    public boolean run(PrintStream out) {
        Costate costate = Costate.load();
        out.printf("%-10s %14s%n", "case", "bytes a stage");
        try {
            for (Case problem : Case.ALL) {
                // The first solve also loads classes.
                held(costate, problem, SHORT);
                long growth = held(costate, problem, LONG) - held(costate, problem, SHORT);
                out.printf("%-10s %14d%n", problem.name(), growth / (LONG - SHORT));
            }
            return true;
        } catch (BenchmarkException | IOException e) {
            out.println("FAILED memory: " + e.getMessage());
            return false;
        }
    }

    private static long held(Costate costate, Case problem, int stages) throws IOException {
        String model = Files.readString(Path.of(problem.model()))
                .replaceFirst("stages k in 0..\\d+", "stages k in 0.." + stages);
        SolverBuilder builder =
                costate.solver(costate.parse("model.ocp", model)).threads(1);
        Solver solver = (problem.discretizer().isEmpty()
                        ? builder
                        : builder.discretizer(problem.discretizer()).intervals(stages))
                .prepare();
        if (solver.solve().status() != Status.OPTIMAL) {
            throw new BenchmarkException(problem.name() + " is not solved on " + stages + " stages");
        }
        return CostateRun.heapHolding(solver);
    }
}
