package io.costate.cli.sweep;

import io.costate.cli.flags.ModelFlags;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Series;
import io.costate.spi.expr.Tape;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.problem.ModelReader;
import io.costate.spi.problem.Parameter;
import io.costate.spi.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The model of a sweep as it was at the start, for any values of its parameters. Safe to share between threads. */
final class SweepModel {
    private final Map<String, Double> settings;
    private final Problem base;
    private final byte[] content;
    private final Function<Map<String, Double>, Problem> source;
    private final Map<String, String> series;

    /** A file that the model reads is no longer what the sweep began with. */
    static final class Changed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Changed(String name) {
            super("the series '" + name + "' changed during the sweep; restore it to resume, or add --overwrite");
        }
    }

    SweepModel(Costate costate, ModelFlags flags) throws IOException {
        settings = flags.overrides();
        // This refuses what cannot be read, in the words of every other command.
        flags.load(costate);
        String name = flags.file().toString();
        if (ModelFlags.isCatalogueId(costate, flags.file())) {
            content = new byte[0];
            source = overrides -> costate.problem(name, overrides);
        } else {
            content = Files.readAllBytes(flags.file());
            ModelReader reader = costate.plugins(PluginKind.MODEL_READER).stream()
                    .map(ModelReader.class::cast)
                    .filter(one -> name.toLowerCase(Locale.ROOT).endsWith("." + one.extension()))
                    .max(Comparator.comparingInt(Plugin::priority))
                    .orElseThrow();
            source = overrides -> reader.read(name, content, overrides);
        }
        base = source.apply(settings);
        series = series(base);
    }

    /** Returns the problem with no value from any row. */
    Problem base() {
        return base;
    }

    boolean sets(String parameter) {
        return settings.containsKey(parameter);
    }

    /**
     * Reads the model with a row's values, so that each is refused or taken exactly as by {@code --set}.
     *
     * @throws InputException if the model does not take them
     */
    Problem with(Map<String, Double> values) {
        Map<String, Double> overrides = new LinkedHashMap<>(settings);
        overrides.putAll(values);
        Problem problem = source.apply(overrides);
        if (!series.isEmpty()) {
            series(problem).forEach((name, data) -> {
                if (!series.getOrDefault(name, data).equals(data)) {
                    throw new Changed(name);
                }
            });
        }
        return problem;
    }

    /** Returns the parameters that shape a problem, as a size does, or that define such a one. */
    static Set<String> shaping(Problem problem) {
        Set<String> names = new HashSet<>();
        for (int i = problem.parameters().size() - 1; i >= 0; i--) {
            Parameter parameter = problem.parameters().get(i);
            if (parameter.isStructural() || names.contains(parameter.symbol().name())) {
                names.add(parameter.symbol().name());
                parameter.definition().expr().symbols().forEach(symbol -> names.add(symbol.name()));
            }
        }
        return names;
    }

    /** Adds the text, the data of the series, and the formulas, which are all there is of a catalogue's problem. */
    void addTo(Fingerprint fingerprint) {
        fingerprint.add(content);
        series.values().stream().sorted().forEach(fingerprint::add);
        Tape tape = formulas(base);
        for (int step = 0; step < tape.size(); step++) {
            Expr node = tape.node(step);
            boolean isLeaf = node.op() == Op.SYMBOL || node.isConstant();
            fingerprint.add(isLeaf ? node.toString() : node.op() + " " + tape.left(step) + " " + tape.right(step));
        }
    }

    private static Map<String, String> series(Problem problem) {
        Map<String, String> digests = new HashMap<>();
        for (ExternalFunction function : formulas(problem).functions()) {
            if (function instanceof Series data) {
                Fingerprint digest = new Fingerprint().add(data.name());
                digest.add(Arrays.toString(data.times())).add(Arrays.toString(data.values()));
                digests.put(data.name(), digest.hex(16));
            }
        }
        return digests;
    }

    private static Tape formulas(Problem problem) {
        List<Expr> all = new ArrayList<>(List.of(
                problem.objective().expr(),
                problem.horizon().start(),
                problem.horizon().end()));
        problem.parameters().forEach(parameter -> all.add(parameter.definition().expr()));
        problem.dynamics().forEach(formula -> all.add(formula.expr()));
        problem.functionals().forEach(functional -> all.add(functional.operand().expr()));
        problem.constraints().forEach(c -> all.addAll(List.of(c.lower(), c.body(), c.upper())));
        problem.unknowns().stream()
                .flatMap(unknown -> Stream.ofNullable(unknown.guess()))
                .forEach(guess -> all.add(guess.expr()));
        return Tape.of(all);
    }
}
