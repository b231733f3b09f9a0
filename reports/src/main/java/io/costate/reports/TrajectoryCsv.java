package io.costate.reports;

import io.costate.reports.internal.Csv;
import io.costate.spi.Trajectory;
import io.costate.spi.discretize.ControlGrid;
import io.costate.spi.problem.Problem;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.csv.CSVPrinter;

/**
 * A trajectory as CSV, one row a node: time, states, controls, costates and variables. The last row repeats the controls
 * of the last interval, and a number that is not finite leaves its cell empty. Collocation adds a row for each
 * point between the nodes, without states and costates. A general program has a row for each variable and each
 * constraint instead.
 */
public final class TrajectoryCsv {
    private final List<String> headings = new ArrayList<>();
    private final List<IntToDoubleFunction> columns = new ArrayList<>();
    private final ControlGrid grid;
    private final int rows;

    private TrajectoryCsv(Problem problem, Trajectory trajectory) {
        grid = trajectory.grid();
        double[] time = trajectory.time();
        rows = grid.points(time.length - 1);
        IntToDoubleFunction ofPlace = atPlaces(trajectory.controlTime());
        add(problem.horizon().time().name(), row -> (isNode(row) ? atNodes(time) : ofPlace).applyAsDouble(row));
        problem.states().forEach(state -> add(state.name(), atNodes(trajectory.state(state.name()))));
        problem.controls().forEach(control -> add(control.name(), atPlaces(trajectory.control(control.name()))));
        problem.states()
                .forEach(state -> add("costate(" + state.name() + ")", atNodes(trajectory.costate(state.name()))));
        problem.variables().forEach(variable -> add(variable.name(), row -> trajectory.variable(variable.name())));
    }

    private boolean isNode(int row) {
        return row % grid.pointsPerInterval() == 0;
    }

    private IntToDoubleFunction atNodes(double[] values) {
        return row -> isNode(row) ? values[row / grid.pointsPerInterval()] : Double.NaN;
    }

    /** A node at which a control has no value of its own takes the nearest within its interval. */
    private IntToDoubleFunction atPlaces(double[] values) {
        return row -> {
            int point = Math.max(0, row - grid.pointOf(0));
            int place = Math.min(point % grid.pointsPerInterval(), grid.size() - 1);
            return values[Math.min(point / grid.pointsPerInterval() * grid.size() + place, values.length - 1)];
        };
    }

    /** Writes the table of a trajectory that has this problem's names. The writer is flushed and stays open. */
    public static void write(Problem problem, Trajectory trajectory, Writer out) throws IOException {
        if (problem.horizon().isNone()) {
            ProgramCsv.write(problem, trajectory, out);
        } else {
            new TrajectoryCsv(problem, trajectory).print(out);
        }
    }

    private void add(String name, IntToDoubleFunction values) {
        headings.add(Csv.text(name));
        columns.add(values);
    }

    private void print(Writer out) throws IOException {
        CSVPrinter printer = Csv.FORMAT.print(out);
        printer.printRecord(headings);
        for (int row = 0; row < rows; row++) {
            for (IntToDoubleFunction column : columns) {
                printer.print(Csv.number(column.applyAsDouble(row)));
            }
            printer.println();
        }
        printer.flush();
    }
}
