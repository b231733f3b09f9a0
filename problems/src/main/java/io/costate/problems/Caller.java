package io.costate.problems;

import io.costate.spi.problem.Location;
import java.util.Objects;
import java.util.Set;

/** Finds the line of Java that called the builder. */
final class Caller {
    private static final Set<String> BUILDER =
            Set.of(Caller.class.getName(), Model.class.getName(), Indexed.class.getName());

    private Caller() {}

    static Location location() {
        StackWalker.StackFrame frame = StackWalker.getInstance()
                .walk(frames ->
                        frames.filter(f -> !BUILDER.contains(f.getClassName())).findFirst())
                .orElseThrow();
        String source = Objects.requireNonNullElse(frame.getFileName(), frame.getClassName());
        return new Location(source, Math.max(frame.getLineNumber(), 0), 0);
    }
}
