package io.costate.verification;

import java.util.Comparator;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;

/** The checks that were found. Immutable. */
public final class Checks {
    private final List<Check> checks;

    private Checks(Stream<Check> found) {
        checks = found.sorted(
                        Comparator.comparingInt(Check::priority).reversed().thenComparing(Check::id))
                .toList();
    }

    /** Finds the checks on the class path and the module path. */
    public static Checks load() {
        return new Checks(ServiceLoader.load(Check.class, Checks.class.getClassLoader()).stream()
                .map(ServiceLoader.Provider::get));
    }

    public static Checks of(Check... checks) {
        return new Checks(Stream.of(checks));
    }

    /** Returns them by falling priority. */
    public List<Check> all() {
        return checks;
    }

    /** Runs the checks of these coverages. */
    public List<Finding> examine(Evidence evidence, Set<Check.Coverage> coverages) {
        return checks.stream()
                .filter(check -> coverages.contains(check.coverage()))
                .flatMap(check -> check.examine(evidence).stream())
                .toList();
    }
}
