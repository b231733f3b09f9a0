package io.costate.verification.matrix;

import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.Solution;
import io.costate.spi.Solver;
import io.costate.spi.SolverBuilder;
import io.costate.spi.Status;
import io.costate.spi.plugin.Trait;
import io.costate.spi.problem.PublishedResult;
import io.costate.verification.Check;
import io.costate.verification.Checks;
import io.costate.verification.Evidence;
import io.costate.verification.Finding;
import io.costate.verification.checks.Recorder;
import io.costate.verification.claims.ClaimCheck;
import io.costate.verification.matrix.records.CellResultRecord;
import io.costate.verification.matrix.records.ComparisonRecord;
import io.costate.verification.matrix.records.SolveRecord;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiFunction;

/** Solves one cell, has it checked, and decides what it amounts to. */
final class CellRunner {
    static final int MOST_ITERATIONS = 1000;

    /** Two optima are the same within this relative distance, or this absolute one. */
    private static final double SAME_OPTIMUM = 1e-6;

    private static final double SAME_NEAR_ZERO = 1e-8;

    private final KernelCache kernels;
    private final Checks checks;
    private final Duration patience;
    private final References references;

    CellRunner(Costate costate, Checks checks, Duration patience) {
        kernels = new KernelCache(costate);
        this.checks = checks;
        this.patience = patience;
        references = new References(costate, patience);
    }

    CellResult run(Task task) {
        if (!task.runs()) {
            return CellResultRecord.unsolved(task.cell(), CellStatus.REFUSED, task.refusal());
        }
        Optional<Solution> reference = task.cell().isSourcesOwn() ? Optional.empty() : references.of(task);
        return Watchdog.run(
                () -> kernels.lendTo(costate -> solve(task, reference, costate)),
                patience,
                cause -> CellResultRecord.unsolved(task.cell(), CellStatus.CRASHED, cause));
    }

    private CellResult solve(Task task, Optional<Solution> reference, Costate costate) {
        Cell cell = task.cell();
        Recorder recorder = new Recorder();
        Solver solver;
        try {
            solver = builder(task, costate).onIteration(recorder).prepare();
        } catch (InputException e) {
            return CellResultRecord.unsolved(cell, CellStatus.REFUSED, String.valueOf(e.getMessage()));
        }
        boolean isLocal = costate.plugin(PluginKind.GLOBALIZATION, cell.component(PluginKind.GLOBALIZATION))
                .provides()
                .contains(Trait.LOCAL);
        Solution solution =
                isLocal && reference.isPresent() ? solver.solve(References.near(reference.get())) : solver.solve();
        boolean claimsOptimum = solution.status() == Status.OPTIMAL || solution.status() == Status.ACCEPTABLE;
        Evidence evidence = Evidence.of(Evidence.Run.of(solution, costate, plugins -> builder(task, plugins))
                .withIterates(recorder.iterates()));
        List<Finding> findings = checksOf(task).examine(evidence);
        CellResult.Solve solve = new SolveRecord(
                solution.status(),
                solution.objective(),
                solution.iterations(),
                solution.trials(),
                solution.solveTime().toNanos() / 1e9,
                solution.figures(),
                recorder.errors(),
                claimsOptimum ? comparisons(task, solution) : List.of());
        BiFunction<CellStatus, String, CellResult> result =
                (status, cause) -> new CellResultRecord(cell, status, cause, Optional.of(solve), findings);

        Optional<Finding> failure = findings.stream()
                .filter(finding -> finding.grade() == Finding.Grade.FAILED)
                .findFirst();
        if (failure.isPresent()) {
            return result.apply(
                    CellStatus.WRONG,
                    failure.get().check() + ": " + failure.get().detail());
        }
        if (solution.status() != Status.OPTIMAL) {
            return result.apply(CellStatus.DID_NOT_CONVERGE, solution.status().id() + ": " + solution.reason());
        }
        return judgeOptimum(task, solve, reference, result);
    }

    private Checks checksOf(Task task) {
        return Checks.of(checks.all().stream()
                .filter(check -> task.coverages().contains(check.coverage()))
                .toArray(Check[]::new));
    }

    /** A missed claim is forgiven only at a clearly different optimum, and never to the source's own method. */
    private static CellResult judgeOptimum(
            Task task,
            CellResult.Solve solve,
            Optional<Solution> reference,
            BiFunction<CellStatus, String, CellResult> result) {
        Optional<CellResult.Comparison> missed = solve.comparisons().stream()
                .filter(comparison -> !comparison.holds())
                .findFirst();
        if (missed.isPresent()) {
            PublishedResult.Claim claim = missed.get().claim();
            boolean isAnother =
                    !task.cell().isSourcesOwn() && !isSame(missed.get().measured(), claim.value());
            String subject = (claim.quantity().name().toLowerCase(Locale.ROOT).replace('_', ' ') + " "
                            + claim.subject())
                    .strip();
            return result.apply(
                    isAnother ? CellStatus.OTHER_OPTIMUM : CellStatus.WRONG,
                    "the " + subject + " is " + missed.get().measured() + ", where " + claim.origin() + " has "
                            + claim.value());
        }
        double expected = reference
                .filter(found -> task.published() == null)
                .map(Solution::objective)
                .orElse(solve.objective());
        return isSame(solve.objective(), expected)
                ? result.apply(CellStatus.PASSED, "")
                : result.apply(
                        CellStatus.OTHER_OPTIMUM,
                        "the objective is " + solve.objective() + ", where the reference solve reaches " + expected);
    }

    private static boolean isSame(double actual, double expected) {
        return Math.abs(actual - expected) <= Math.max(SAME_OPTIMUM * Math.abs(expected), SAME_NEAR_ZERO);
    }

    /** Counts of active nodes need a tolerance that not every method can reach, so only the source's own is held to them. */
    private static List<CellResult.Comparison> comparisons(Task task, Solution solution) {
        PublishedResult published = task.published();
        if (published == null) {
            return List.of();
        }
        return ClaimCheck.of(published, solution).stream()
                .filter(check ->
                        task.cell().isSourcesOwn() || check.claim().quantity() != PublishedResult.Quantity.ACTIVE_NODES)
                .<CellResult.Comparison>map(
                        check -> new ComparisonRecord(check.claim(), check.measured(), check.holds()))
                .toList();
    }

    private static SolverBuilder builder(Task task, Costate plugins) {
        Cell cell = task.cell();
        SolverBuilder builder = task.subject()
                .solver(plugins, cell.setting(), cell.components())
                .maxIterations(MOST_ITERATIONS);
        cell.options().forEach(builder::option);
        PublishedResult published = task.published();
        if (published != null && cell.isSourcesOwn()) {
            ClaimCheck.toleranceFor(published).ifPresent(builder::tolerance);
        }
        return builder;
    }
}
