package io.costate.problems.nl;

import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.ModelReader;
import io.costate.spi.problem.Problem;
import java.util.Map;

/**
 * Reads the .nl format as a general program.
 *
 * <p>The problem's variables and its first constraints are the file's, in the file's order. One constraint for each
 * variable that has a bound follows them. The only override is {@code objno}: which objective is meant, from 1, or 0
 * for none. Names come from the .row and .col files beside the source.
 */
public final class NlReader implements ModelReader {
    private static final String OBJECTIVE_NUMBER = "objno";

    /** For {@link java.util.ServiceLoader}. */
    public NlReader() {}

    @Override
    public String id() {
        return "nl";
    }

    @Override
    public String description() {
        return "General nonlinear programs as AMPL, Pyomo and JuMP write them, text or binary";
    }

    @Override
    public String extension() {
        return "nl";
    }

    @Override
    public Problem read(String source, byte[] content, Map<String, Double> overrides) {
        return read(source, content, overrides, true);
    }

    @Override
    public Problem readAlone(String source, byte[] content, Map<String, Double> overrides) {
        return read(source, content, overrides, false);
    }

    private static Problem read(String source, byte[] content, Map<String, Double> overrides, boolean mayOpenFiles) {
        Location file = new Location(source, 0, 0);
        try {
            TextInput text = new TextInput(source, content);
            Header header = new Header(text);
            int objective = objectiveNumber(overrides, header.objectives, file);
            Draft draft = new Draft(header, Names.beside(source, header, mayOpenFiles), file);
            new Segments(header.body(text), header, draft).read();
            return draft.problem(objective);
        } catch (OutOfMemoryError e) {
            // What was half made is garbage by now, so there is room again.
            throw new InputException(file, "too large for the memory that Java was given; raise it with -Xmx");
        }
    }

    private static int objectiveNumber(Map<String, Double> overrides, int objectives, Location file) {
        for (String name : overrides.keySet()) {
            if (!name.equals(OBJECTIVE_NUMBER)) {
                throw new InputException(
                        file,
                        "there is no parameter " + Wording.quoted(name)
                                + "; a .nl file holds only numbers, so change it in the modeling tool");
            }
        }
        double number = overrides.getOrDefault(OBJECTIVE_NUMBER, Math.min(1.0, objectives));
        if (number != Math.rint(number) || number < 0 || number > objectives) {
            throw new InputException(
                    file,
                    OBJECTIVE_NUMBER + " is " + Wording.number(number)
                            + ", but must be a whole number from 0 (none) to " + objectives
                            + ", the number of objectives");
        }
        return (int) number;
    }
}
