package io.costate.spi.method;

import io.costate.spi.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Why a search ended.
 *
 * @param message the cause; the solver adds the model's own names
 */
public record Outcome(Status status, String message) {
    // Written out because the generated forms cost tens of milliseconds to link on first use.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Outcome outcome && status == outcome.status && message.equals(outcome.message);
    }

    @Override
    public int hashCode() {
        return Objects.hash(status, message);
    }
}
