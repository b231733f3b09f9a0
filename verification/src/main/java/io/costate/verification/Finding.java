package io.costate.verification;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * What one check found.
 *
 * @param check the check's id
 * @param detail one sentence, in the model's names
 * @param measures the numbers behind it, by name
 */
public record Finding(String check, Grade grade, String detail, Map<String, Double> measures) {
    /** Only {@link #FAILED} makes a result wrong. */
    public enum Grade {
        PASSED,
        /** Worth knowing, and no fault of the solver: a degenerate solution, or a coarse mesh. */
        NOTED,
        /** The evidence does not suffice. That is no pass. */
        NOT_MEASURABLE,
        FAILED;

        /** Returns the name in reports, such as {@code not-measurable}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public Finding {
        measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
    }
}
