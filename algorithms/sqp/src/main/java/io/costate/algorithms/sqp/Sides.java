package io.costate.algorithms.sqp;

import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;
import java.util.stream.IntStream;

/**
 * The inequalities C z <= d: one for each finite limit of a variable, then one for each finite limit of a row that is no
 * equality. A row of C is a unit vector or a row of the Jacobian, negated for a lower limit.
 */
final class Sides {
    private final int[] owners;
    private final double[] signs;
    private final double[] limits;
    private final int bounds;

    Sides(Program program) {
        int[] ofVariables = finiteSides(program.variables());
        int[] ofRows = finiteSides(program.rows());
        bounds = ofVariables.length;
        owners = new int[bounds + ofRows.length];
        signs = new double[owners.length];
        limits = new double[owners.length];
        for (int j = 0; j < owners.length; j++) {
            int side = j < bounds ? ofVariables[j] : ofRows[j - bounds];
            owners[j] = side / 2;
            signs[j] = side % 2 == 0 ? -1 : 1;
            limits[j] = limit(j < bounds ? program.variables() : program.rows(), side);
        }
    }

    /** Entry i has the lower side 2i and the upper side 2i + 1. */
    private static int[] finiteSides(Limits of) {
        return IntStream.range(0, 2 * of.size())
                .filter(side -> !of.isEquality(side / 2) && Double.isFinite(limit(of, side)))
                .toArray();
    }

    private static double limit(Limits of, int side) {
        return side % 2 == 0 ? of.lower(side / 2) : of.upper(side / 2);
    }

    int count() {
        return owners.length;
    }

    /** Returns the index of the variable or row that a side limits. */
    int owner(int j) {
        return owners[j];
    }

    /** Returns the signed entry of side j, from a vector over the variables or one over the rows. */
    double pick(int j, double[] ofVariables, double[] ofRows) {
        return signs[j] * (j < bounds ? ofVariables : ofRows)[owners[j]];
    }

    /** Adds a value, with the sign of side j, to its entry. */
    void add(int j, double value, double[] ofVariables, double[] ofRows) {
        (j < bounds ? ofVariables : ofRows)[owners[j]] += signs[j] * value;
    }

    void addUnsigned(int j, double value, double[] ofVariables, double[] ofRows) {
        (j < bounds ? ofVariables : ofRows)[owners[j]] += value;
    }

    /** Returns how far inside side j the variables and rows are; negative outside. */
    double room(int j, double[] x, double[] rows) {
        return signs[j] * limits[j] - pick(j, x, rows);
    }
}
