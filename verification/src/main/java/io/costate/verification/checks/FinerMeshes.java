package io.costate.verification.checks;

import io.costate.spi.InputException;
import io.costate.verification.Check;
import io.costate.verification.Finding;
import java.util.function.Supplier;

/** A check that sets up a solver of its own may be refused, as on a finer mesh. That is no fault of the result. */
final class FinerMeshes {
    private FinerMeshes() {}

    /** Returns the finding, or one that says why there is none. */
    static Finding unlessRefused(Check check, Supplier<Finding> finding) {
        try {
            return finding.get();
        } catch (InputException e) {
            return Finding.of(
                    check, Finding.Grade.NOT_MEASURABLE, "a finer mesh is refused: %s", String.valueOf(e.getMessage()));
        }
    }
}
