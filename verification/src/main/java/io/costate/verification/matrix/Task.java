package io.costate.verification.matrix;

import io.costate.spi.problem.PublishedResult;
import io.costate.verification.Check;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A cell with all that is needed to run it.
 *
 * @param refusal why it is not run, or the empty string
 * @param coverages the checks that this cell carries
 * @param isSmall whether it is its combination's one cell at the problem's small size
 */
record Task(
        Cell cell,
        Subject subject,
        @Nullable PublishedResult published,
        String refusal,
        Set<Check.Coverage> coverages,
        boolean isSmall) {
    boolean runs() {
        return refusal.isEmpty();
    }
}
