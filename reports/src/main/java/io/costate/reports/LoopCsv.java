package io.costate.reports;

import io.costate.reports.internal.Csv;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.verification.loop.LoopResult;
import io.costate.verification.loop.LoopStep;
import io.costate.verification.loop.Plant;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVPrinter;

/** A closed loop as CSV: a row for each step, and a last one with only the time and the states at the end. */
public final class LoopCsv {
    private LoopCsv() {}

    /** Writes the table. The writer is flushed and stays open. */
    public static void write(LoopResult result, Writer out) throws IOException {
        Plant plant = result.plant();
        Problem problem = plant.problem();
        List<String> inputs = Stream.concat(problem.controls().stream(), problem.variables().stream())
                .map(Unknown::name)
                .toList();
        List<String> headings = new ArrayList<>(List.of(problem.horizon().time().name()));
        problem.states().forEach(state -> headings.add(state.name()));
        headings.addAll(inputs);
        // A model may call an unknown of its own "step" or "status".
        Stream.of("step", "status", "iterations", "seconds", "message")
                .forEach(name -> headings.add(headings.contains(name) ? name + " (loop)" : name));
        CSVPrinter printer = Csv.FORMAT.print(out);
        printer.printRecord(headings.stream().map(Csv::text));
        for (LoopStep step : result.steps()) {
            List<Object> row = new ArrayList<>(List.of(Csv.number(step.time())));
            for (int i = 0; i < problem.states().size(); i++) {
                row.add(Csv.number(step.state(i)));
            }
            inputs.forEach(name -> row.add(Csv.number(step.input(name))));
            row.addAll(List.of(step.number(), step.status().id(), step.iterations()));
            row.addAll(List.of(Csv.number(step.seconds()), Csv.text(step.message())));
            printer.printRecord(row);
        }
        List<String> end = new ArrayList<>(List.of(Csv.number(plant.time())));
        for (double state : plant.states()) {
            end.add(Csv.number(state));
        }
        end.addAll(Collections.nCopies(headings.size() - end.size(), ""));
        printer.printRecord(end);
        printer.flush();
    }
}
