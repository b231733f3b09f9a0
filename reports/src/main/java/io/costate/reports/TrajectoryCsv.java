package io.costate.reports;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.costate.spi.Trajectory;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;

/**
 * A trajectory as CSV, one row a node: time, states, controls, costates and variables. The last row repeats the controls
 * of the last interval, and a number that is not finite leaves its cell empty.
 */
public final class TrajectoryCsv {
    /** A spreadsheet runs a cell that starts with one of these as a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private final List<String> headings = new ArrayList<>();
    private final List<double[]> columns = new ArrayList<>();

    private TrajectoryCsv(Problem problem, Trajectory trajectory) {
        add(problem.horizon().time().name(), trajectory.time());
        problem.states().forEach(state -> add(state.name(), trajectory.state(state.name())));
        problem.controls().forEach(control -> add(control.name(), trajectory.control(control.name())));
        problem.states().forEach(state -> add("costate(" + state.name() + ")", trajectory.costate(state.name())));
        for (Unknown variable : problem.variables()) {
            add(variable.name(), new double[] {trajectory.variable(variable.name())});
        }
    }

    /** Writes the table. The writer is flushed and stays open. */
    public static void write(Problem problem, Trajectory trajectory, Writer out) throws IOException {
        new TrajectoryCsv(problem, trajectory).print(out);
    }

    private void add(String name, double[] values) {
        boolean looksLikeFormula = !name.isEmpty() && FORMULA_STARTS.indexOf(name.charAt(0)) >= 0;
        headings.add(looksLikeFormula ? "'" + name : name);
        columns.add(values);
    }

    private void print(Writer out) throws IOException {
        CSVPrinter printer =
                CSVFormat.RFC4180.builder().setRecordSeparator('\n').get().print(out);
        printer.printRecord(headings);
        for (int node = 0; node < columns.get(0).length; node++) {
            for (double[] column : columns) {
                // A shorter column, of a control or a variable, holds its last value.
                double value = column[Math.min(node, column.length - 1)];
                printer.print(Double.isFinite(value) ? NumberOutput.toString(value, true) : "");
            }
            printer.println();
        }
        printer.flush();
    }
}
