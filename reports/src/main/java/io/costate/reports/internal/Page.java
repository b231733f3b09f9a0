package io.costate.reports.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;

/**
 * A self-contained HTML page. Its data travel as JSON, and its scripts put them into the document as text nodes, so no
 * name is ever parsed as markup.
 *
 * @param body the name of the resource with the page's fixed markup
 * @param scripts the names of the resources that fill it, after those that all pages share
 */
public record Page(String title, String body, List<String> scripts) {
    /** The policy makes the browser refuse any request, so the page cannot depend on one. */
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            """;

    /** Writes the page. The writer is flushed and stays open. */
    public void write(Json.Fields data, Writer out) throws IOException {
        out.write(HEAD + "<title>" + Text.markup(title) + "</title>\n<style>\n" + resource("page.css") + "</style>\n");
        out.write("</head>\n<body>\n<noscript><h1>" + Text.markup(title)
                + "</h1>The rest needs JavaScript.</noscript>\n");
        out.write(resource(body) + "<script type=\"application/json\" id=\"data\">");
        Json.document(new InsideScript(out), data);
        out.write("</script>\n<script>\n\"use strict\";\n" + resource("elements.js") + resource("chart.js"));
        for (String script : scripts) {
            out.write(resource(script));
        }
        out.write("</script>\n</body>\n</html>\n");
        out.flush();
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new IOException("the reports JAR lacks " + name);
            }
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** Escapes the one character that could end a script element. In JSON it occurs only within strings. */
    private static final class InsideScript extends FilterWriter {
        InsideScript(Writer out) {
            super(out);
        }

        @Override
        public void write(int character) throws IOException {
            write(String.valueOf((char) character));
        }

        @Override
        public void write(char[] characters, int offset, int length) throws IOException {
            write(new String(characters, offset, length));
        }

        @Override
        public void write(String text, int offset, int length) throws IOException {
            out.write(text.substring(offset, offset + length).replace("<", "\\u003c"));
        }
    }
}
