package io.costate.verification;

import io.costate.spi.Costate;
import io.costate.spi.Status;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The checks that were found. Immutable. */
public final class Checks {
    private final List<Check> checks;

    private Checks(Stream<Check> found) {
        checks = found.sorted(
                        Comparator.comparingInt(Check::priority).reversed().thenComparing(Check::id))
                .toList();
    }

    /** Finds the checks wherever these plugins were found. One that cannot be loaded joins {@link Costate#faults}. */
    public static Checks load(Costate costate) {
        return new Checks(costate.services(Check.class).stream());
    }

    /** Takes just these checks. */
    public static Checks of(Check... checks) {
        return new Checks(Stream.of(checks));
    }

    /** Returns them by falling priority. */
    public List<Check> all() {
        return checks;
    }

    /**
     * Runs each check, and returns the findings of those that apply, in the order of {@link #all}. A result that claims to
     * be neither optimal nor acceptable has none. What a check throws is passed on.
     */
    public List<Finding> examine(Evidence evidence) {
        boolean claimsOptimum = evidence.status() == Status.OPTIMAL || evidence.status() == Status.ACCEPTABLE;
        return claimsOptimum
                ? checks.stream()
                        .flatMap(check -> check.examine(evidence).stream())
                        .toList()
                : List.of();
    }
}
