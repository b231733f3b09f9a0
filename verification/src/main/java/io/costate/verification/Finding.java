package io.costate.verification;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one check found. Immutable. */
public final class Finding {
    private final String check;
    private final Grade grade;
    private final String detail;
    private final Map<String, Double> measures;

    /** Only {@link #FAILED} makes a result wrong. */
    public enum Grade {
        /** The claim holds. */
        PASSED,
        /** Worth knowing, and no fault of the solver: a degenerate solution, or a coarse mesh. */
        NOTED,
        /** The evidence does not suffice. That is no pass. */
        NOT_MEASURABLE,
        /** The claim is refuted. */
        FAILED;

        /** Returns the name in reports, such as {@code not-measurable}. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private Finding(String check, Grade grade, String detail, Map<String, Double> measures) {
        this.check = check;
        this.grade = grade;
        this.detail = detail;
        this.measures = Collections.unmodifiableMap(measures);
    }

    /** Makes a finding of the check with this id. The detail is taken as it is. */
    public static Finding of(String check, Grade grade, String detail) {
        return new Finding(check, grade, detail, Map.of());
    }

    /** Makes a finding of a check, and fills in its detail as {@link String#format} does in the root locale. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    public static Finding of(Check check, Grade grade, String format, Object... arguments) {
        return of(check.id(), grade, String.format(Locale.ROOT, format, arguments));
    }

    /** Returns this finding with one more measure. One that is not finite is left out. */
    public Finding with(String name, double value) {
        Map<String, Double> more = new LinkedHashMap<>(measures);
        if (Double.isFinite(value)) {
            more.put(name, value);
        }
        return new Finding(check, grade, detail, more);
    }

    /** Returns the check's id. */
    public String check() {
        return check;
    }

    public Grade grade() {
        return grade;
    }

    /** Returns one sentence, in the model's names. */
    public String detail() {
        return detail;
    }

    /** Returns the numbers behind the detail by name, in the order in which they were added. All are finite. */
    public Map<String, Double> measures() {
        return measures;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Finding finding && parts().equals(finding.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    private List<Object> parts() {
        return List.of(check, grade, detail, measures);
    }

    @Override
    public String toString() {
        return check + " " + grade.id() + ": " + detail + " " + measures;
    }
}
