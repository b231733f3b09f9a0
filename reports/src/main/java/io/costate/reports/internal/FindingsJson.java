package io.costate.reports.internal;

import com.fasterxml.jackson.core.JsonGenerator;
import io.costate.verification.Finding;
import java.io.IOException;
import java.util.List;

/** What the checks found, in the same form in every document. */
public final class FindingsJson {
    private FindingsJson() {}

    /** Writes the field {@code findings}. */
    public static void write(JsonGenerator json, List<Finding> findings) throws IOException {
        json.writeArrayFieldStart("findings");
        for (Finding finding : findings) {
            json.writeStartObject();
            json.writeStringField("check", finding.check());
            json.writeStringField("grade", finding.grade().id());
            json.writeStringField("detail", finding.detail());
            Json.numbers(json, "measures", finding.measures());
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
