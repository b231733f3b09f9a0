package io.costate.problems.catalogue;

import io.costate.spi.PluginKind;
import io.costate.spi.problem.PublishedResult;
import io.costate.spi.problem.PublishedResult.Claim;

/** Results that are optima in continuous time. They name no algorithm, so verification spends one solve on each. */
final class ContinuousOptimum {
    private static final String MESH =
            "The mesh is not the origin's. It is fine enough that its error, of order 2, is within the margin.";

    private ContinuousOptimum() {}

    static PublishedResult.Builder of(String source, String id, int intervals, Claim claim) {
        return PublishedResult.builder(source, "Continuous optima, " + id)
                .component(PluginKind.DISCRETIZER, "rk4")
                .intervals(intervals)
                .claim(claim)
                .remark(MESH);
    }

    /** Starts a result whose figure has fewer sure digits than printed ones, for the reason given. */
    static PublishedResult.Builder of(String source, String id, int intervals, Claim claim, String reason) {
        return of(source, id, intervals, claim).remark(reason + " " + MESH);
    }
}
