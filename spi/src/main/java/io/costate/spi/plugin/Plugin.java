package io.costate.spi.plugin;

import java.util.List;
import java.util.Set;

/**
 * A stateless factory, found with {@link java.util.ServiceLoader} and shared between threads. What it makes serves one
 * thread. Declare a provider both in {@code module-info.java} and in {@code META-INF/services}.
 */
public interface Plugin {
    /** Returns the name that users choose it by, in lower case with hyphens, unique within its kind. */
    String id();

    /** Returns one line for listings. */
    String description();

    /** Returns every option that it reads. Users can set no others. */
    default List<Option<?>> options() {
        return List.of();
    }

    /** Returns what the problem or another component must provide. */
    default Set<Trait> needs() {
        return Set.of();
    }

    /** Returns what it offers to the problem and to the other components. */
    default Set<Trait> provides() {
        return Set.of();
    }

    /** Where the user names no component of this kind, the one of highest priority that can work is taken. */
    default int priority() {
        return 0;
    }
}
