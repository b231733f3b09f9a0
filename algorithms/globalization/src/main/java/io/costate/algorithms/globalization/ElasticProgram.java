package io.costate.algorithms.globalization;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;
import io.costate.spi.program.StageLayout;
import java.util.Arrays;
import java.util.Optional;

/** Minimize weight |v|^2 / 2 with c(x) - v within the rows' limits and x within its bounds. */
final class ElasticProgram implements Program {
    /** The weight is set so that the first multipliers, weight times v, are at most this. */
    private static final double FIRST_MULTIPLIER = 1e3;

    private final Program original;
    private final ElasticLayout structure;
    private final Limits variables;
    private final Derivatives originalDerivatives;
    private final double[] x;
    private final double[] rows;
    private double weight = 1;

    ElasticProgram(Program original) {
        this.original = original;
        originalDerivatives = original.newDerivatives();
        structure = new ElasticLayout(original, originalDerivatives);
        x = new double[original.variables().size()];
        rows = new double[original.rows().size()];
        double[] lower = new double[x.length + structure.softRows.length];
        double[] upper = new double[lower.length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        for (int i = 0; i < x.length; i++) {
            lower[structure.placeOfX[i]] = original.variables().lower(i);
            upper[structure.placeOfX[i]] = original.variables().upper(i);
        }
        variables = new Limits(lower, upper);
    }

    /** Returns the 2-norm of the original rows' violation at an original point. */
    double violation(double[] at) {
        original.evaluate(at, rows);
        double sum = 0;
        for (int i = 0; i < rows.length; i++) {
            double violation = original.rows().violation(i, rows[i]);
            sum += violation * violation;
        }
        return Math.sqrt(sum);
    }

    /** Extends an original point by the v that make it feasible, and weighs the objective for it. */
    void embed(double[] from, double[] to) {
        original.evaluate(from, rows);
        for (int i = 0; i < from.length; i++) {
            to[structure.placeOfX[i]] = from[i];
        }
        double largest = 1e-12;
        for (int n = 0; n < structure.softRows.length; n++) {
            int row = structure.softRows[n];
            double violation = original.rows().violation(row, rows[row]);
            to[structure.placeOfV[n]] = rows[row] < original.rows().lower(row) ? -violation : violation;
            largest = Math.max(largest, violation);
        }
        weight = FIRST_MULTIPLIER / largest;
    }

    void extract(double[] from, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = from[structure.placeOfX[i]];
        }
    }

    @Override
    public Limits variables() {
        return variables;
    }

    @Override
    public Limits rows() {
        return original.rows();
    }

    @Override
    public Optional<StageLayout> layout() {
        return structure.layout();
    }

    @Override
    public Derivatives newDerivatives() {
        return structure.newDerivatives();
    }

    @Override
    public double evaluate(double[] at, double[] c) {
        extract(at, x);
        // A point is of no use if the original objective is not defined there.
        double sum = Double.isFinite(original.evaluate(x, c)) ? 0 : Double.NaN;
        for (int n = 0; n < structure.softRows.length; n++) {
            double v = at[structure.placeOfV[n]];
            c[structure.softRows[n]] -= v;
            sum += v * v;
        }
        return weight * sum / 2;
    }

    @Override
    public void differentiate(double[] at, double objectiveWeight, double[] y, Derivatives out) {
        extract(at, x);
        original.differentiate(x, 0, y, originalDerivatives);
        for (int place : structure.placeOfV) {
            out.gradient()[place] = weight * at[place];
        }
        structure.copy(originalDerivatives, objectiveWeight * weight, out);
    }
}
