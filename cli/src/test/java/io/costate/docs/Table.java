package io.costate.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A Markdown table, with the heading of the second level that it stands under. */
record Table(String section, List<String> header, List<List<String>> rows) {
    static List<Table> in(List<String> lines) {
        List<Table> tables = new ArrayList<>();
        String section = "";
        for (int i = 1; i < lines.size(); i++) {
            if (lines.get(i).startsWith("## ")) {
                section = lines.get(i);
            } else if (lines.get(i).matches("\\|[-:| ]*---[-:| ]*")) {
                List<List<String>> rows = lines.stream()
                        .skip(i + 1L)
                        .takeWhile(line -> line.startsWith("|"))
                        .map(Table::cells)
                        .toList();
                tables.add(new Table(section, cells(lines.get(i - 1)), rows));
            }
        }
        return tables;
    }

    private static List<String> cells(String line) {
        return Stream.of(line.substring(1).split("(?<!\\\\)\\|"))
                .map(String::strip)
                .toList();
    }

    /** Returns what a cell has between backticks. */
    static List<String> code(String cell) {
        return Page.found("`([^`]+)`", cell);
    }

    boolean startsWith(String... columns) {
        return header.stream().limit(columns.length).toList().equals(List.of(columns));
    }

    /** Returns the code in the first column. */
    List<String> keys() {
        return rows.stream().flatMap(row -> code(row.get(0)).stream()).toList();
    }
}
