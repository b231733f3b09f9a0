package io.costate.spi.discovery;

import io.costate.spi.PluginFault;
import io.costate.spi.plugin.Plugin;
import java.util.List;

/** A place that plugins come from. */
interface PluginSource {
    /** Enters this place's providers of the register's contract, and the faults of those that cannot be made. */
    <T extends Plugin> void offerTo(Register<T> register);

    /** Returns the faults of whole JARs, which belong to no one contract. */
    default List<PluginFault> faults() {
        return List.of();
    }
}
