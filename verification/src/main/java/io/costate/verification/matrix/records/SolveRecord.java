package io.costate.verification.matrix.records;

import io.costate.spi.Status;
import io.costate.verification.matrix.CellResult;
import java.util.List;
import java.util.Map;

/** A {@link CellResult.Solve} as a value. */
public record SolveRecord(
        Status status,
        double objective,
        int iterations,
        int trials,
        double seconds,
        Map<String, Double> figures,
        List<Double> errors,
        List<CellResult.Comparison> comparisons)
        implements CellResult.Solve {}
