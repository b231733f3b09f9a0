package io.costate.reports;

import io.costate.spi.plugin.Plugin;
import io.costate.verification.matrix.MatrixResult;
import java.io.IOException;
import java.io.Writer;

/**
 * One file of a verification's report. It is a stateless plugin, found with {@link java.util.ServiceLoader}. Names and
 * messages come from models and plugins, and may hold any character; a format must keep them text.
 */
public interface ReportFormat extends Plugin {
    /** Returns the file's name, without a folder. No two formats may have the same. */
    String fileName();

    /** Writes the file's text, which is stored as UTF-8. The writer stays open. */
    void write(MatrixResult result, Writer out) throws IOException;
}
