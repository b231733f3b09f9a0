package io.costate.benchmarks;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A table whose rows name their cells. It has the columns that some row fills, in the order of their first use. */
final class MarkdownTable {
    private final Set<String> columns = new LinkedHashSet<>();
    private final List<Map<String, String>> rows = new ArrayList<>();

    void add(Map<String, String> row) {
        columns.addAll(row.keySet());
        rows.add(row);
    }

    void print(PrintStream out) {
        out.println(line(column -> column));
        out.println(line(column -> "---"));
        rows.forEach(row -> out.println(line(column -> row.getOrDefault(column, ""))));
    }

    private String line(UnaryOperator<String> cell) {
        return columns.stream()
                .map(column -> cell.apply(column)
                        .replace("|", "\\|")
                        .replace("*", "\\*")
                        .replace('\n', ' '))
                .collect(Collectors.joining(" | ", "| ", " |"));
    }
}
