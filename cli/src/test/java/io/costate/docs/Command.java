package io.costate.docs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.costate.cli.Main;
import io.costate.spi.Costate;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;

/** One run of the {@code costate} command in this process. */
record Command(int exitCode, String out, String err) {
    static final Costate COSTATE = Costate.load();

    static Command run(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exitCode = Main.run(() -> COSTATE, new PrintWriter(out), new PrintWriter(err), arguments);
        return new Command(exitCode, out.toString(), err.toString());
    }

    JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out);
    }
}
