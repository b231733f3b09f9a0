package io.costate.verification.matrix.records;

import io.costate.spi.problem.PublishedResult;
import io.costate.verification.matrix.CellResult;

/** A {@link CellResult.Comparison} as a value. */
public record ComparisonRecord(PublishedResult.Claim claim, double measured, boolean holds)
        implements CellResult.Comparison {}
