package io.costate.benchmarks;

import io.costate.benchmarks.CostateRun.Mode;
import io.costate.spi.Solution;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Costate beside IPOPT, case by case, or alone if IPOPT cannot be built. */
final class Comparison implements Benchmark {
    private static final double RELATIVE_TOLERANCE = 1e-6;
    private static final String COSTATE_COLUMNS = "%-10s %12s %5s %10s %9s %9s %10s";
    private static final String IPOPT_COLUMNS = " | %12s %5s %9s %-10s | %7s";

    private final List<Case> cases;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> failures = new ArrayList<>();

    Comparison(List<Case> cases) {
        this.cases = List.copyOf(cases);
    }

    @Override
    public boolean run(PrintStream out) {
        Optional<String> missing = Ipopt.missing();
        missing.ifPresent(reason -> out.printf("%s, so these are Costate's times alone.%n%n", reason));
        out.printf(COSTATE_COLUMNS, "case", "Costate", "iter", "warm ms", "first ms", "set-up ms", "bytes/iter");
        if (missing.isEmpty()) {
            out.printf(IPOPT_COLUMNS, "IPOPT", "iter", "ms", "BLAS", "ratio");
        }
        out.println();
        for (Case problem : cases) {
            out.println(row(problem, missing.isEmpty()));
        }
        out.println();
        notes.forEach(out::println);
        failures.forEach(failure -> out.println("FAILED " + failure));
        return failures.isEmpty();
    }

    private String row(Case problem, boolean withIpopt) {
        String row = problem.name();
        try {
            Figures costate = CostateRun.measure(problem, Mode.ALLOCATION);
            row = String.format(
                    COSTATE_COLUMNS,
                    problem.name(),
                    String.format("%.10g", costate.objective()),
                    costate.iterations(),
                    String.format("%.3f", 1e3 * costate.seconds()),
                    Math.round(1e3 * costate.number("first")),
                    Math.round(1e3 * costate.number("setup")),
                    Math.round(costate.number("bytes")));
            notes.add("Costate: " + costate.text("components"));
            if (!costate.text("kernels").isEmpty()) {
                notes.add(problem.name() + ": kernels " + costate.text("kernels"));
            }
            if (!Double.isNaN(problem.optimum()) && !agree(costate.objective(), problem.optimum(), 0)) {
                failures.add(problem.name() + ": Costate's objective is not the known optimum, " + problem.optimum());
            }
            return withIpopt ? row + besideIpopt(problem, costate) : row;
        } catch (BenchmarkException e) {
            failures.add(problem.name() + ": " + e.getMessage());
            return row + "  failed";
        }
    }

    private String besideIpopt(Case problem, Figures costate) {
        Solution start = problem.solver().maxIterations(0).prepare().solve();
        Path folder = Path.of("benchmarks", "target", "ipopt", problem.name());
        Figures ipopt =
                Ipopt.build(start.discretization(), start.trajectory(), folder).fastest();
        notes.add("IPOPT " + ipopt.text("version") + ", " + ipopt.text("blas").replaceFirst(" [A-Z_]{4,}.*", "") + ", "
                + Ipopt.compilerVersion());
        notes.add("ratio: IPOPT's time over Costate's warm time");
        double gap = ipopt.number("gap");
        if (!agree(costate.objective(), ipopt.objective(), 0)) {
            String finding = String.format(
                    "%s: the objectives differ by %.1e, and IPOPT stopped at a duality gap of %.1e",
                    problem.name(), Math.abs(costate.objective() - ipopt.objective()), gap);
            (agree(costate.objective(), ipopt.objective(), gap) ? notes : failures).add(finding);
        }
        return String.format(
                IPOPT_COLUMNS,
                String.format("%.10g", ipopt.objective()),
                ipopt.iterations(),
                String.format("%.2f", 1e3 * ipopt.seconds()),
                ipopt.text("kernel"),
                String.format("%.1fx", ipopt.seconds() / costate.seconds()));
    }

    /**
     * Compares an objective with one that may be off by its duality gap. IPOPT stops on the largest complementarity
     * product, so their sum, and with it the error in its objective, grows with N.
     */
    static boolean agree(double objective, double other, double gap) {
        return Math.abs(objective - other) <= RELATIVE_TOLERANCE * Math.abs(other) + gap;
    }
}
