package io.costate.cli.ampl;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The options of the AMPL protocol that are not a component's. The first name of each is IPOPT's or the protocol's. */
enum AmplKey {
    TOLERANCE("Bound on the KKT residuals (1e-8).", "tol", "tolerance"),
    ITERATIONS("Most iterations (3000).", "max_iter", "max_iterations"),
    TIME("Most seconds for the solve, by the clock (no limit).", "max_cpu_time", "max_wall_time", "time_limit"),
    PRINT_LEVEL("0 prints nothing, 1 to 4 the summary, 5 to 12 the iterations too (5).", "print_level", "outlev"),
    ALGORITHM("The method that makes the steps; see 'costate plugins'.", "algorithm"),
    LINEAR_SOLVER("The solver of the KKT systems.", "linear_solver"),
    GLOBALIZATION("The strategy that chooses among the steps.", "globalization"),
    COMPILER("What turns formulas into code.", "compiler"),
    OBJECTIVE("Which objective is meant, from 1; 0 is none (1).", "objno"),
    WANT_SOLUTION("1 writes the .sol file without -AMPL or -s (0).", "wantsol"),
    PLUGINS("Also load the plugin JARs in this folder; may be repeated.", "plugins");

    private final String description;
    private final String names;

    AmplKey(String description, String... names) {
        this.description = description;
        this.names = String.join(" ", names);
    }

    /** Hyphens, as in the flags of {@code solve}, may stand for the underscores. */
    static Optional<AmplKey> named(String name) {
        return Stream.of(values())
                .filter(key -> key.names().contains(name.replace('-', '_')))
                .findAny();
    }

    List<String> names() {
        return List.of(names.split(" ", -1));
    }

    String description() {
        return description;
    }
}
