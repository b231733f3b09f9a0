package io.costate.verification.matrix;

import io.costate.spi.Status;
import io.costate.spi.problem.PublishedResult;
import io.costate.verification.Finding;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What became of a cell. Its callers only read it, and Costate alone implements it and its parts. */
public interface CellResult {
    Cell cell();

    CellStatus status();

    /** Returns why the cell did not pass, or the empty string. */
    String cause();

    /** Returns nothing if no solve came to an end. */
    Optional<Solve> solve();

    /** Returns what the checks found. Only a solve that claims an optimum is checked. */
    List<Finding> findings();

    /** What is kept of a solve. Any of its real numbers may be NaN. */
    interface Solve {
        /** Returns the solver's own claim. */
        Status status();

        /** Returns the objective, in the user's sign. */
        double objective();

        int iterations();

        /** Returns how many points were tried in all iterations. */
        int trials();

        /** Returns the time of the solve, without its preparation and its checks. */
        double seconds();

        /** Returns the figures that the components gave at the last iterate, by name. */
        Map<String, Double> figures();

        /** Returns the solver's largest residual at each iterate. */
        List<Double> errors();

        /** Returns one for each claim of the published result that the cell is held to. */
        List<Comparison> comparisons();
    }

    /** The solve's value for a published claim. */
    interface Comparison {
        PublishedResult.Claim claim();

        /** Returns NaN if the solution has no such value, as for a switch that does not occur. */
        double measured();

        /** Tells whether the value is in the claim's range. */
        boolean holds();
    }
}
