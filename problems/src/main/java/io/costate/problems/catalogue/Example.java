package io.costate.problems.catalogue;

import io.costate.problems.ocp.OcpReader;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.ProblemProvider;
import io.costate.spi.problem.Setting;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;

/** A problem whose model is the packaged file {@code id.ocp}. It is read each time that it is asked for. */
abstract class Example implements ProblemProvider {
    private final String id;
    private final String description;

    Example(String id, String description) {
        this.id = id;
        this.description = description;
    }

    @Override
    public final String id() {
        return id;
    }

    @Override
    public final String description() {
        return description;
    }

    /** A paper's own first size serves where it is small, so that every combination meets a published value there. */
    @Override
    public Setting small() {
        Setting usual = ProblemProvider.super.small();
        return published().stream()
                .findFirst()
                .filter(result -> result.intervals().orElse(0) <= 2 * usual.intervals())
                .map(result ->
                        new Setting(result.parameters(), result.intervals().orElse(usual.intervals())))
                .orElse(usual);
    }

    @Override
    public final Problem problem(Map<String, Double> overrides) {
        String file = id + ".ocp";
        try (InputStream model = Example.class.getResourceAsStream(file)) {
            if (model == null) {
                throw new IllegalStateException(file + " is missing from the catalogue's JAR; build it again");
            }
            return new OcpReader().read(file, model.readAllBytes(), overrides);
        } catch (IOException e) {
            throw new UncheckedIOException(file + " cannot be read from the catalogue's JAR", e);
        }
    }
}
