package io.costate.spi.discovery;

import io.costate.spi.plugin.Plugin;
import java.util.List;

/** Plugins that the host constructed itself. */
record MadeByHost(List<Plugin> plugins) implements PluginSource {
    @Override
    public <T extends Plugin> void offerTo(Register<T> register) {
        for (Plugin plugin : plugins) {
            if (register.contract().isInstance(plugin)) {
                register.add(Origins.of(plugin.getClass()), register.contract().cast(plugin));
            }
        }
    }
}
