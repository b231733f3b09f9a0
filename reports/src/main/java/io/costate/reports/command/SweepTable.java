package io.costate.reports.command;

import io.costate.reports.Result;
import io.costate.reports.internal.Csv;
import io.costate.reports.internal.Json;
import io.costate.spi.Solution;
import io.costate.spi.Trajectory;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The columns of a sweep's results, and its rows as CSV without a line end. Immutable. */
public final class SweepTable {
    private static final List<String> VERDICT =
            List.of("status", "objective", "iterations", "intervals", "discretizer");

    private final List<String> inputs;
    private final List<String> outputs;

    /** What a row of the file says of itself. The first row has the number 1. */
    public record Entry(int number, String status, String message) {}

    /** Takes the names of the input columns, and of the outputs of all rows together. */
    public SweepTable(List<String> inputs, Collection<String> outputs) {
        this.inputs = List.copyOf(inputs);
        this.outputs = List.copyOf(outputs);
    }

    /** Returns the names of a problem's outputs: its variables, and its final states. */
    public static List<String> outputs(Problem problem) {
        List<String> names = new ArrayList<>();
        problem.variables().forEach(variable -> names.add(variable.name()));
        problem.states().forEach(state -> names.add("final(" + state.name() + ")"));
        return names;
    }

    /** Returns the headings. A name of the user's that is taken is marked as an input or an output. */
    public String heading(String lastColumn) {
        Set<String> taken = new LinkedHashSet<>(VERDICT);
        taken.addAll(List.of("row", "message", lastColumn));
        List<String> cells = new ArrayList<>(List.of("row"));
        inputs.forEach(name -> cells.add(free(name, " (input)", taken)));
        cells.addAll(VERDICT);
        outputs.forEach(name -> cells.add(free(name, " (output)", taken)));
        cells.addAll(List.of("message", lastColumn));
        return Csv.FORMAT.format(cells.toArray());
    }

    private static String free(String name, String mark, Set<String> taken) {
        return taken.add(name) ? Csv.text(name) : free(name + mark, mark, taken);
    }

    /** Returns the row of a solve. An input is a Double or a text. */
    public String row(int number, List<Object> given, Result result) {
        Solution solution = result.solution();
        Problem problem = solution.discretization().problem();
        Trajectory trajectory = solution.trajectory();
        Map<String, String> cells = new HashMap<>();
        problem.variables().forEach(v -> cells.put(v.name(), Csv.number(trajectory.variable(v.name()))));
        problem.states().forEach(state -> {
            double[] values = trajectory.state(state.name());
            cells.put("final(" + state.name() + ")", Csv.number(values[values.length - 1]));
        });
        List<Object> verdict = List.of(
                result.assessment().status().id(),
                Csv.number(solution.objective()),
                solution.iterations(),
                solution.discretization().intervals(),
                Csv.text(solution.components().discretizer().map(Plugin::id).orElse("")));
        List<String> remarks = new ArrayList<>(List.of(result.assessment().message()));
        result.warnings().forEach(warning -> remarks.add("warning: " + warning));
        remarks.remove("");
        return row(number, given, verdict, cells, String.join("; ", remarks));
    }

    /** Returns a row that has no solution. */
    public String row(int number, List<Object> given, String status, String message) {
        return row(number, given, List.of(status, "", "", "", ""), Map.of(), message);
    }

    private String row(
            int number, List<Object> given, List<Object> verdict, Map<String, String> values, String message) {
        List<Object> cells = new ArrayList<>(List.of(number));
        given.forEach(
                input -> cells.add(input instanceof Double value ? Csv.number(value) : Csv.text(input.toString())));
        cells.addAll(verdict);
        outputs.forEach(name -> cells.add(values.getOrDefault(name, "")));
        cells.add(Csv.text(message));
        return Csv.FORMAT.format(cells.toArray());
    }

    /** Reads a row that this table made. */
    public Entry read(String row) {
        try (CSVParser parser = CSVParser.parse(row, Csv.FORMAT)) {
            CSVRecord cells = parser.iterator().next();
            return new Entry(Integer.parseInt(cells.get(0)), cells.get(1 + inputs.size()), cells.get(cells.size() - 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Writes the account of a sweep as one JSON object. The writer is flushed and stays open. */
    public static void summary(String file, int resumed, Map<String, Integer> statuses, Writer out) throws IOException {
        Json.document(out, json -> {
            json.writeStringField("file", file);
            json.writeNumberField(
                    "rows", statuses.values().stream().mapToInt(count -> count).sum());
            json.writeNumberField("resumed", resumed);
            json.writeObjectFieldStart("statuses");
            for (Map.Entry<String, Integer> count : statuses.entrySet()) {
                json.writeNumberField(count.getKey(), count.getValue());
            }
            json.writeEndObject();
        });
    }
}
