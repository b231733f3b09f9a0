package io.costate.cli;

import io.costate.spi.PluginKind;
import io.costate.spi.Status;
import io.costate.spi.problem.PublishedResult;
import io.costate.spi.problem.Setting;
import io.costate.verification.Finding;
import io.costate.verification.matrix.Cell;
import io.costate.verification.matrix.CellResult;
import io.costate.verification.matrix.CellStatus;
import io.costate.verification.matrix.MatrixResult;
import io.costate.verification.matrix.records.CellRecord;
import io.costate.verification.matrix.records.CellResultRecord;
import io.costate.verification.matrix.records.ComparisonRecord;
import io.costate.verification.matrix.records.MatrixRecord;
import io.costate.verification.matrix.records.SolveRecord;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Runs of the matrix that are made up, so that a page's content is known. */
final class SampleMatrix {
    private SampleMatrix() {}

    /**
     * Makes 35 problems by 10 discretizers, 10 algorithms and 10 globalizations. Algorithms 4 to 9 are refused,
     * algorithm n takes 2^(n+1) iterations, and algorithm 3 does not converge under globalization 0.
     */
    static MatrixResult large() {
        List<CellResult> cells = new ArrayList<>();
        for (int i = 0; i < 35_000; i++) {
            int algorithm = i / 10 % 10;
            Cell cell = new CellRecord(
                    "problem-" + i / 1000,
                    new Setting(Map.of(), 20),
                    components("rule-" + i / 100 % 10, "method-" + algorithm, "strategy-" + i % 10),
                    Map.of(),
                    "",
                    false);
            if (algorithm >= 4) {
                String cause = "method-" + algorithm + " needs a problem without inequalities, which this is not";
                cells.add(new CellResultRecord(cell, CellStatus.REFUSED, cause, Optional.empty(), List.of()));
            } else if (i % 100 == 30) {
                String cause = "stalled at a residual of " + i + ".5e-03 after 300 iterations";
                cells.add(new CellResultRecord(
                        cell, CellStatus.DID_NOT_CONVERGE, cause, solve(300, List.of()), List.of()));
            } else {
                Finding finding = Finding.of("kkt", Finding.Grade.PASSED, "the residual is " + i + "e-15");
                cells.add(new CellResultRecord(
                        cell, CellStatus.PASSED, "", solve(2 << algorithm, List.of()), List.of(finding)));
            }
        }
        Set<String> expected =
                Set.copyOf(cells.stream().map(cell -> cell.cell().name()).toList());
        return new MatrixRecord(cells, Map.of(), expected, Map.of(), false, Duration.ofMinutes(12));
    }

    /** Makes one wrong cell of a source's own method, with this text wherever a model or a plugin can put one. */
    static MatrixResult named(String text) {
        PublishedResult.Claim claim =
                new PublishedResult.Claim(PublishedResult.Quantity.VARIABLE, text, 2.5, 2.4, 2.6, "another solver");
        PublishedResult source = PublishedResult.builder(text, "Table 1, " + text)
                .claim(claim)
                .printed(text, 2.75)
                .printed("iterations", 11)
                .remark("A misprint: " + text)
                .build();
        Cell cell = new CellRecord(
                text,
                new Setting(Map.of(text, 1.0), 20),
                components(text, text, text),
                Map.of(text, text),
                source.place(),
                true);
        CellResult wrong = new CellResultRecord(
                cell,
                CellStatus.WRONG,
                text,
                solve(7, List.of(new ComparisonRecord(claim, 3.25, false))),
                List.of(Finding.of(text, Finding.Grade.FAILED, text)));
        return new MatrixRecord(List.of(wrong), Map.of(cell, source), Set.of(), Map.of(), true, Duration.ZERO);
    }

    private static Map<PluginKind, String> components(String discretizer, String algorithm, String globalization) {
        return Map.of(
                PluginKind.DISCRETIZER,
                discretizer,
                PluginKind.ALGORITHM,
                algorithm,
                PluginKind.LINEAR_SOLVER,
                "riccati",
                PluginKind.GLOBALIZATION,
                globalization);
    }

    private static Optional<CellResult.Solve> solve(int iterations, List<CellResult.Comparison> comparisons) {
        List<Double> errors = IntStream.rangeClosed(0, iterations)
                .mapToObj(k -> Math.pow(1e-9, (double) k / iterations))
                .toList();
        return Optional.of(new SolveRecord(
                Status.OPTIMAL, 1.5, iterations, iterations, 1e-3 * iterations, Map.of(), errors, comparisons));
    }
}
