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

    /** Makes a finding of a check, and fills in its detail as {@link String#format} does in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public static Finding of(Check check, Grade grade, String format, Object... arguments) {
        return new Finding(check.id(), grade, String.format(Locale.ROOT, format, arguments), Map.of());
    }

    /** Returns this finding with one more measure. One that is not finite is left out. */
    public Finding with(String name, double value) {
        Map<String, Double> more = new LinkedHashMap<>(measures);
        if (Double.isFinite(value)) {
            more.put(name, value);
        }
        return new Finding(check, grade, detail, more);
    }

    public Finding {
        measures = Collections.unmodifiableMap(new LinkedHashMap<>(measures));
    }
}
