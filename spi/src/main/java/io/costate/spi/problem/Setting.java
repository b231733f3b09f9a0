package io.costate.spi.problem;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * A size at which to solve a problem.
 *
 * @param parameters overrides, by name
 * @param intervals the mesh; not used in discrete time
 */
public record Setting(Map<String, Double> parameters, int intervals) {
    public Setting {
        parameters = Collections.unmodifiableMap(new TreeMap<>(parameters));
    }
}
