package io.costate.problems.nl;

import static io.costate.problems.internal.Wording.quoted;

import io.costate.spi.InputException;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;

/** Reads what follows the header into a draft. Nothing marks the end of a file, so the header's counts must. */
final class Segments {
    private static final Set<String> SOS_SUFFIXES = Set.of("sos", "sosno");
    private static final Set<String> BOUND_DUAL_SUFFIXES = Set.of("ipopt_zL_in", "ipopt_zU_in");

    /** The low bits of a suffix's kind say what it is on: variables, constraints, objectives, or the problem. */
    private static final int OWNER_BITS = 3;

    private static final int REAL_BIT = 4;

    private final Input in;
    private final Header header;
    private final Draft draft;
    private final Formulas formulas;
    private boolean hasBounds;
    private boolean hasRanges;
    private long constraintTerms;
    private long objectiveTerms;

    Segments(Input in, Header header, Draft draft) {
        this.in = in;
        this.header = header;
        this.draft = draft;
        formulas = new Formulas(in, draft.symbols, header.definedVariables);
    }

    void read() {
        while (in.hasMore()) {
            char key = in.key();
            switch (key) {
                case 'V' -> formulas.define();
                case 'C' -> nonlinearPart(pick(draft.constraints, "constraints"));
                case 'O' -> objective(pick(draft.objectives, "objectives"));
                case 'J' -> constraintTerms += linearPart(pick(draft.constraints, "constraints"));
                case 'G' -> objectiveTerms += linearPart(pick(draft.objectives, "objectives"));
                case 'b' -> hasBounds = limits(draft.variables, hasBounds);
                case 'r' -> hasRanges = limits(draft.constraints, hasRanges);
                case 'x' -> starts(draft.variables, "variables", (row, value) -> row.start = value);
                case 'd' -> starts(draft.constraints, "constraints", (row, value) -> row.dual = value);
                case 'k', 'K' -> columnCounts();
                case 'S' -> suffix();
                case 'F' -> throw importedFunction();
                case 'L' -> throw logicalConstraint();
                default -> throw in.unexpected(key, "the letter of a segment");
            }
        }
        requireComplete();
    }

    private Row pick(Row[] rows, String things) {
        return rows[in.index(rows.length, things)];
    }

    private void objective(Row row) {
        row.maximizes = in.index(2, "senses") == 1;
        nonlinearPart(row);
    }

    private void nonlinearPart(Row row) {
        if (row.nonlinear != null) {
            throw in.damaged(quoted(row.name) + " has two formulas");
        }
        row.place = in.place();
        in.endRecord();
        row.nonlinear = formulas.read(row.name);
    }

    /** Returns the number of its terms. */
    private int linearPart(Row row) {
        if (row.linear != null) {
            throw in.damaged(quoted(row.name) + " has two linear parts");
        }
        int terms = in.count("linear terms");
        in.endRecord();
        row.linear = formulas.linear(terms);
        return terms;
    }

    private boolean limits(Row[] rows, boolean wereRead) {
        if (wereRead) {
            throw in.damaged("this segment of limits is the second of its kind");
        }
        in.endRecord();
        for (Row row : rows) {
            char kind = in.key();
            switch (kind) {
                case '0' -> {
                    row.lower = in.number();
                    row.upper = in.number();
                }
                case '1' -> row.upper = in.number();
                case '2' -> row.lower = in.number();
                case '3' -> {}
                case '4' -> {
                    row.lower = in.number();
                    row.upper = row.lower;
                }
                case '5' ->
                    throw in.error(quoted(row.name) + " is a complementarity constraint, which is not supported;"
                            + " state it as inequalities and a product");
                default -> throw in.unexpected(kind, "the kind of a limit, 0 to 4");
            }
            if (row.lower == Double.POSITIVE_INFINITY || row.upper == Double.NEGATIVE_INFINITY) {
                throw in.error("no number is within the limits of " + quoted(row.name) + "; mend the model's data");
            }
            if (row.place.line() == 0) {
                row.place = in.place();
            }
            in.endRecord();
        }
        return true;
    }

    private void starts(Row[] rows, String things, ObjDoubleConsumer<Row> store) {
        int count = in.count("starts");
        in.endRecord();
        for (int i = 0; i < count; i++) {
            store.accept(pick(rows, things), in.finite());
            in.endRecord();
        }
    }

    /** They help a solver that stores the Jacobian by columns. */
    private void columnCounts() {
        int count = in.count("columns");
        in.endRecord();
        for (int i = 0; i < count; i++) {
            in.integer();
            in.endRecord();
        }
    }

    /** Suffixes are hints that a solver may pass over, except those that state special ordered sets. */
    private void suffix() {
        int kind = in.integer();
        int count = in.count("values");
        String name = in.name();
        boolean isOnVariables = (kind & OWNER_BITS) == 0;
        in.endRecord();
        for (int i = 0; i < count; i++) {
            int index = isOnVariables ? in.index(draft.variables.length, "variables") : in.integer();
            double value = (kind & REAL_BIT) == 0 ? in.integer() : in.number();
            if (isOnVariables && value != 0 && SOS_SUFFIXES.contains(name)) {
                throw in.error(quoted(draft.variables[index].name) + " is in a special ordered set (SOS), which is not"
                        + " supported; piecewise-linear terms that are not convex make such sets too");
            }
            if (isOnVariables && Double.isFinite(value) && BOUND_DUAL_SUFFIXES.contains(name)) {
                draft.variables[index].dual += value;
            }
            in.endRecord();
        }
    }

    private InputException importedFunction() {
        // Its index, its type and its number of arguments come before its name.
        for (int i = 0; i < 3; i++) {
            in.integer();
        }
        return in.error("the model calls the imported function " + quoted(in.name())
                + ", which is native code and not supported; state it with the built-in functions");
    }

    private InputException logicalConstraint() {
        String name = draft.names.logicalConstraint(in.index(header.logicalConstraints, "logical constraints"));
        return in.error(quoted(name) + " is a logical constraint, which is not supported; state it as inequalities");
    }

    private void requireComplete() {
        for (Row[] rows : new Row[][] {draft.constraints, draft.objectives}) {
            for (Row row : rows) {
                if (row.nonlinear == null) {
                    throw in.truncated("the formula of " + quoted(row.name) + " is missing");
                }
            }
        }
        require(header.logicalConstraints == 0, "its logical constraints");
        require(hasBounds || header.variables == 0, "the variables' bounds");
        require(hasRanges || header.constraints == 0, "the constraints' limits");
        require(constraintTerms >= header.constraintTerms, "linear terms of the constraints");
        require(objectiveTerms >= header.objectiveTerms, "linear terms of the objectives");
    }

    private void require(boolean arePresent, String parts) {
        if (!arePresent) {
            throw in.truncated(parts + " are missing");
        }
    }
}
