package io.costate.spi;

import io.costate.spi.problem.Location;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bad input: a model, an id, an option, or a combination that cannot work. The message gives place, cause and mend. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient @Nullable Location location;

    public InputException(String message) {
        super(message);
        this.location = null;
    }

    /** Makes the message {@code file:line:column: cause}. */
    public InputException(Location location, String cause) {
        super(location + ": " + cause);
        this.location = location;
    }

    public Optional<Location> location() {
        return Optional.ofNullable(location);
    }
}
