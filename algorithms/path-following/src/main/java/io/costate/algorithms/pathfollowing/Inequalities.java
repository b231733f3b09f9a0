package io.costate.algorithms.pathfollowing;

import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The m inequalities (2), one for each finite limit of a variable or of a row that is no equality. */
final class Inequalities {
    private final int variables;

    /** The variable that each one limits or, after the variables, the row. */
    private final int[] places;

    /** 1 for an upper limit, and -1 for a lower one. */
    private final int[] signs;

    private final double[] limits;

    Inequalities(Program program) {
        variables = program.variables().size();
        int[] sides = IntStream.range(0, 2 * (variables + program.rows().size()))
                .filter(side -> Double.isFinite(limit(program, side)))
                .toArray();
        places = Arrays.stream(sides).map(side -> side / 2).toArray();
        signs = Arrays.stream(sides).map(side -> 2 * (side % 2) - 1).toArray();
        limits = Arrays.stream(sides).mapToDouble(side -> limit(program, side)).toArray();
    }

    /** Sides count the lower and the upper limit of each place in turn. An equality has neither. */
    private static double limit(Program program, int side) {
        int variables = program.variables().size();
        Limits range = side / 2 < variables ? program.variables() : program.rows();
        int index = side / 2 < variables ? side / 2 : side / 2 - variables;
        if (range.isEquality(index)) {
            return Double.NaN;
        }
        return side % 2 == 0 ? range.lower(index) : range.upper(index);
    }

    int count() {
        return places.length;
    }

    /** Returns b_i, with the inequality written as a_i'x <= b_i. */
    double bound(int i) {
        return signs[i] * limits[i];
    }

    /** Returns a_i'x, from vectors over the variables and over the rows. */
    double read(int i, double[] ofVariables, double[] ofRows) {
        return signs[i] * (places[i] < variables ? ofVariables[places[i]] : ofRows[places[i] - variables]);
    }

    /** Adds a multiplier of inequality i to those of the program, whose sign tells the side. */
    void addMultiplier(int i, double multiplier, double[] ofVariables, double[] ofRows) {
        add(i, signs[i] * multiplier, ofVariables, ofRows);
    }

    /** Adds to the entry of the variable or row that inequality i limits. */
    void add(int i, double value, double[] ofVariables, double[] ofRows) {
        if (places[i] < variables) {
            ofVariables[places[i]] += value;
        } else {
            ofRows[places[i] - variables] += value;
        }
    }
}
