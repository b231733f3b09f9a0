package io.costate.cli.sweep;

import io.costate.reports.command.SweepTable;
import io.costate.spi.InputException;
import io.costate.spi.problem.Table;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A table whose rows are the cases of a model: each column is a parameter, or a label that is carried through. */
final class SweepCases {
    private final Table table;
    private final SweepModel model;
    private final List<String> parameters;

    SweepCases(Table table, List<String> labels, SweepModel model) {
        this.table = table;
        this.model = model;
        String file = table.rows() == 0 ? "the table" : table.location(0, 0).source();
        for (String label : labels) {
            if (!table.columns().contains(label)) {
                throw new InputException("--label " + label + ": " + file + " has no such column; it has "
                        + String.join(", ", table.columns()));
            }
        }
        parameters =
                table.columns().stream().filter(name -> !labels.contains(name)).toList();
        if (parameters.isEmpty()) {
            throw new InputException(file + ": every column is a label; name at least one after a parameter");
        }
        Set<String> known = model.base().parameters().stream()
                .map(parameter -> parameter.symbol().name())
                .collect(Collectors.toSet());
        for (String name : parameters) {
            if (!known.contains(name)) {
                throw new InputException(file + ": the column '" + name + "' is no parameter of the model" + hint(name)
                        + " To carry it through as it is, add --label '" + name + "'");
            }
            if (model.sets(name)) {
                throw new InputException(file + ": '" + name + "' has a column, and --set gives it too; keep one");
            }
        }
    }

    /** The model's reader knows which names are near. Its message has the refusal first, and the help after a semicolon. */
    private String hint(String name) {
        try {
            model.with(Map.of(name, 1.0));
            return ".";
        } catch (InputException e) {
            String message = String.valueOf(e.getMessage());
            int help = message.indexOf("; ", message.indexOf(name + "'") + name.length());
            return help < 0 ? "." : message.substring(help) + (message.endsWith("?") ? "" : ".");
        }
    }

    int rows() {
        return table.rows();
    }

    List<String> parameters() {
        return parameters;
    }

    /**
     * Returns a row's parameters.
     *
     * @throws InputException with the place of a cell that is no number, or cannot be read
     */
    Map<String, Double> values(int row) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int column = 0; column < table.columns().size(); column++) {
            String name = table.columns().get(column);
            if (parameters.contains(name)) {
                values.put(name, table.number(row, column));
            } else {
                table.text(row, column);
            }
        }
        return values;
    }

    /** Returns a row's cells: a parameter as the number that was read, and anything else as it was written. */
    List<Object> inputs(int row) {
        List<Object> cells = new ArrayList<>();
        for (int column = 0; column < table.columns().size(); column++) {
            Object cell = "";
            try {
                cell = table.text(row, column);
                if (parameters.contains(table.columns().get(column))) {
                    cell = table.number(row, column);
                }
                cells.add(cell);
            } catch (InputException e) {
                cells.add(cell);
            }
        }
        return cells;
    }

    /** Returns the columns of the results. If sizes vary from row to row, each output of any row has one. */
    SweepTable layout() {
        Set<String> shaping = SweepModel.shaping(model.base());
        shaping.retainAll(parameters);
        Set<String> outputs = new LinkedHashSet<>();
        Set<Map<String, Double>> seen = new HashSet<>();
        for (int row = 0; row < rows() && !shaping.isEmpty(); row++) {
            try {
                Map<String, Double> values = values(row);
                Map<String, Double> shape = new LinkedHashMap<>(values);
                shape.keySet().retainAll(shaping);
                if (!seen.contains(shape)) {
                    outputs.addAll(SweepTable.outputs(model.with(values)));
                    seen.add(shape);
                }
            } catch (InputException e) {
                // The row has no outputs, and says why when its turn comes.
            }
        }
        return new SweepTable(table.columns(), outputs.isEmpty() ? SweepTable.outputs(model.base()) : outputs);
    }

    void addTo(Fingerprint fingerprint) {
        table.columns().forEach(fingerprint::add);
        for (int row = 0; row < rows(); row++) {
            inputs(row).forEach(cell -> fingerprint.add(cell.toString()));
        }
    }
}
