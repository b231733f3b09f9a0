package io.costate.problems;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.costate.problems.ocp.OcpReader;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads problems for tests, and shows their parts as text and numbers. */
public final class Problems {
    private static final Path EXAMPLES = Path.of("..", "examples");

    private Problems() {}

    public static Problem read(String text) {
        return read(text, Map.of());
    }

    public static Problem read(String text, Map<String, Double> overrides) {
        return new OcpReader().read("m.ocp", text.getBytes(UTF_8), overrides);
    }

    public static Problem read(byte[] content) {
        return new OcpReader().read("m.ocp", content, Map.of());
    }

    public static List<String> exampleNames() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".ocp"))
                    .sorted()
                    .toList();
        }
    }

    public static String example(String name) {
        try {
            return Files.readString(EXAMPLES.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Evaluates a formula, with the problem's parameters and these values for the other symbols. */
    public static double value(Problem problem, Expr formula, Map<String, Double> values) {
        Map<Expr, Expr> numbers = new HashMap<>(problem.parameterValues());
        formula.symbols().forEach(symbol -> numbers.computeIfAbsent(symbol, s -> Expr.constant(values.get(s.name()))));
        return formula.substitute(numbers).value();
    }

    public static List<String> names(List<Unknown> unknowns) {
        return unknowns.stream().map(Unknown::name).toList();
    }

    public static List<String> constraints(Problem problem) {
        List<String> lines = new ArrayList<>();
        for (Constraint c : problem.constraints()) {
            String window =
                    c.window().map(w -> " on " + w.from() + ".." + w.to()).orElse("");
            String line = c.lower() == c.upper()
                    ? c.body() + " = " + c.lower()
                    : c.lower() + " <= " + c.body() + " <= " + c.upper();
            lines.add(line.replace("-Infinity <= ", "").replace(" <= Infinity", "") + window);
        }
        return lines;
    }

    /** Lists all that a solver sees of a problem. */
    public static List<String> outline(Problem problem) {
        List<String> lines = new ArrayList<>(constraints(problem));
        var horizon = problem.horizon();
        lines.add(List.of(horizon.time(), horizon.start(), horizon.end(), horizon.discrete()) + "");
        Map<Expr, Expr> operands = new HashMap<>();
        problem.functionals().forEach(f -> operands.put(f.symbol(), f.operand().expr()));
        lines.add(problem.maximizes() + " " + problem.objective().expr().substitute(operands));
        problem.parameters()
                .forEach(p -> lines.add(p.symbol() + " = " + p.definition().expr()));
        problem.dynamics().forEach(f -> lines.add(f.expr().toString()));
        problem.functionals()
                .forEach(f -> lines.add(f.kind() + " " + f.operand().expr()));
        for (List<Unknown> group : List.of(problem.states(), problem.controls(), problem.variables())) {
            group.forEach(x -> lines.add(
                    x.name() + (x.guess() == null ? "" : " ~ " + x.guess().expr())));
            lines.add("");
        }
        return lines;
    }
}
