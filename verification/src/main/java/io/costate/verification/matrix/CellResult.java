package io.costate.verification.matrix;

import io.costate.spi.Status;
import io.costate.spi.problem.PublishedResult;
import io.costate.verification.Finding;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What became of a cell.
 *
 * @param cause why it did not pass, or the empty string
 * @param solve absent if no solve came to an end
 */
public record CellResult(Cell cell, CellStatus status, String cause, Optional<Solve> solve, List<Finding> findings) {
    /**
     * What is kept of a solve.
     *
     * @param errors the solver's largest residual at each iterate
     * @param comparisons with each claim of the published result that the cell is held to
     */
    public record Solve(
            Status status,
            double objective,
            int iterations,
            int trials,
            double seconds,
            Map<String, Double> figures,
            List<Double> errors,
            List<Comparison> comparisons) {}

    /** Our value for a published claim. */
    public record Comparison(PublishedResult.Claim claim, double measured, boolean holds) {}

    static CellResult unsolved(Cell cell, CellStatus status, String cause) {
        return new CellResult(cell, status, cause, Optional.empty(), List.of());
    }
}
