package io.costate.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;

/** What a report was made with. */
public final class Versions {
    private Versions() {}

    /** Writes the field {@code versions}. */
    public static void write(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("versions");
        json.writeStringField("costate", costate());
        json.writeStringField("java", Runtime.version().toString());
        json.writeStringField("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
        json.writeNumberField("processors", Runtime.getRuntime().availableProcessors());
        json.writeEndObject();
    }

    /** Reads the module's descriptor or, on the class path, the JAR's manifest. */
    private static String costate() {
        Module module = Versions.class.getModule();
        String version = module.isNamed()
                ? module.getDescriptor().rawVersion().orElse(null)
                : Versions.class.getPackage().getImplementationVersion();
        return version == null ? "(not packaged)" : version;
    }
}
