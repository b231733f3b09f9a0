package io.costate.spi.problem;

import io.costate.spi.InputException;
import io.costate.spi.plugin.Plugin;
import java.util.Map;

/**
 * Reads problems from files of one format. A file is given to the reader that has its extension.
 */
public interface ModelReader extends Plugin {
    /** Returns how this format's file names end, in lower case and without the dot. */
    String extension();

    /**
     * Reads a model.
     *
     * @param source the name of the file, for messages
     * @param overrides values that replace the definitions of parameters, by name
     * @throws InputException if the model is wrong, or has no parameter of an overridden name
     */
    Problem read(String source, byte[] content, Map<String, Double> overrides);

    /**
     * As {@link #read}, but opens no file, and refuses a model that needs one. A reader that may open files must override this,
     * since hosts rely on it for models that they do not trust.
     */
    default Problem readAlone(String source, byte[] content, Map<String, Double> overrides) {
        return read(source, content, overrides);
    }
}
