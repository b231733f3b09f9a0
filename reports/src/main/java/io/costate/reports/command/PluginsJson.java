package io.costate.reports.command;

import com.fasterxml.jackson.core.JsonGenerator;
import io.costate.reports.internal.Json;
import io.costate.spi.Costate;
import io.costate.spi.PluginFault;
import io.costate.spi.linear.DenseKernels;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.plugin.Trait;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The plugins that were found, as one JSON object. */
public final class PluginsJson {
    private PluginsJson() {}

    /**
     * Writes the plugins, given by the name of their kind, what could not be loaded, and a line break. The writer is
     * flushed and stays open.
     */
    public static void write(Map<String, List<? extends Plugin>> plugins, List<PluginFault> faults, Writer out)
            throws IOException {
        Json.document(out, json -> {
            json.writeArrayFieldStart("plugins");
            for (Map.Entry<String, List<? extends Plugin>> kind : plugins.entrySet()) {
                for (Plugin plugin : kind.getValue()) {
                    plugin(json, kind.getKey(), plugin);
                }
            }
            json.writeEndArray();
            json.writeArrayFieldStart("faults");
            for (PluginFault fault : faults) {
                json.writeStartObject();
                json.writeStringField("jar", fault.jar());
                json.writeStringField("cause", fault.cause());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private static void plugin(JsonGenerator json, String kind, Plugin plugin) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", kind);
        json.writeStringField("id", plugin.id());
        json.writeStringField("description", plugin.description());
        json.writeStringField("jar", Costate.origin(plugin));
        if (plugin instanceof DenseKernels kernels) {
            json.writeStringField("obstacle", kernels.obstacle().orElse(null));
        }
        json.writeArrayFieldStart("options");
        for (Option<?> option : plugin.options()) {
            json.writeStartObject();
            json.writeStringField("key", option.key());
            json.writeStringField("description", option.description());
            json.writeStringField("rule", option.rule());
            // Without a codec, this writes numbers, flags and words as their own JSON types.
            json.writeObjectField("default", option.defaultValue());
            json.writeEndObject();
        }
        json.writeEndArray();
        traits(json, "needs", plugin.needs());
        traits(json, "provides", plugin.provides());
        json.writeEndObject();
    }

    private static void traits(JsonGenerator json, String field, Set<Trait> traits) throws IOException {
        json.writeArrayFieldStart(field);
        for (String id : traits.stream().map(Trait::id).sorted().toList()) {
            json.writeString(id);
        }
        json.writeEndArray();
    }
}
