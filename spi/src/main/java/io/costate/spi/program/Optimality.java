package io.costate.spi.program;

import java.util.Arrays;
import java.util.List;

/**
 * The first-order conditions of a program at a point: the one measure by which every algorithm stops. A residual counts
 * absolutely while the terms that it sums add up to at most 100, and relative to a hundredth of them beyond. For a
 * violation the bound is 100,000: a state may have a large offset, which excuses its rounding and no more. It holds the
 * figures of the point last measured, and serves one thread.
 */
public final class Optimality {
    private static final double LARGE = 100;
    private static final double LARGE_VALUE = 1e5;

    /** A slope that has only faded, far out on the way to infinity, still changes f by slope times x. */
    private static final double FADING_WEIGHT = 0.1;

    /** On a fine mesh each residual is small because the step is, so a thousandth of their sum counts too. */
    private static final double SUM_WEIGHT = 1e-3;

    /** The gap bounds the objective's error, and counts relative to 10 max(|f|, 0.01). */
    private static final double GAP_SCALE = 10;

    private static final double SMALL_OBJECTIVE = 0.01;

    private final Limits variables;
    private final Limits rows;
    private final double[] lagrangianGradient;
    private final Terms terms;
    private final double tolerance;
    private final Segment[] segments;
    private final int mostStates;
    private final double[] residuals;
    private double objective;
    private double stationarity;
    private double feasibility;
    private double complementarity;
    private double gap;
    private double accumulated;
    private double largestVariable;

    /** Points whose complementarity is within {@code tolerance} get a closer and slower look. */
    public Optimality(Program program, double tolerance) {
        this.tolerance = tolerance;
        segments = program.layout().map(StageLayout::segments).orElse(List.of()).toArray(Segment[]::new);
        mostStates =
                Arrays.stream(segments).mapToInt(s -> s.shape().states()).max().orElse(0);
        residuals =
                new double[Math.max(program.variables().size(), program.rows().size())];
        variables = program.variables();
        rows = program.rows();
        lagrangianGradient = new double[variables.size()];
        terms = new Terms(variables.size(), rows.size());
    }

    /** Measures a point where the program has objective f, rows c, and the given first derivatives. */
    public void measure(Point point, double f, double[] c, Derivatives derivatives) {
        objective = f;
        complementarity = 0;
        gap = 0;
        accumulated = 0;
        System.arraycopy(derivatives.gradient(), 0, lagrangianGradient, 0, lagrangianGradient.length);
        derivatives.jacobian().transposeMultiplyAdd(point.y(), lagrangianGradient);
        double largest = Math.max(measureVariables(point.x(), point.z()), measureRows(c, point.y()));
        if (largest > LARGE || Math.max(complementarity, gap / gapUnit()) <= tolerance) {
            terms.add(point, derivatives);
            measureClosely(point, c);
        }
    }

    /** Returns the largest number met. */
    private double measureVariables(double[] x, double[] z) {
        double worst = 0;
        double sum = 0;
        double largestX = 0;
        double largestZ = 0;
        double outside = 0;
        for (int i = 0; i < x.length; i++) {
            double residual = Math.abs(lagrangianGradient[i] + z[i]);
            sum += residual;
            worst = larger(worst, residual);
            largestX = larger(largestX, Math.abs(x[i]));
            outside = larger(outside, variables.violation(i, x[i]));
            if (z[i] != 0) {
                largestZ = larger(largestZ, Math.abs(z[i]));
                addProduct(z[i], x[i], variables, i);
            }
        }
        stationarity = Math.max(worst, SUM_WEIGHT * sum);
        feasibility = outside;
        largestVariable = largestX;
        return Math.max(largestX, largestZ);
    }

    private double measureRows(double[] c, double[] y) {
        double worst = feasibility;
        double largestY = 0;
        double objectiveChange = 0;
        for (int i = 0; i < c.length; i++) {
            largestY = larger(largestY, Math.abs(y[i]));
            if (rows.isEquality(i)) {
                double residual = c[i] - rows.lower(i);
                worst = larger(worst, Math.abs(residual));
                objectiveChange += y[i] * residual;
            } else {
                worst = larger(worst, rows.violation(i, c[i]));
                // A row that is not a number must not pass for one that holds.
                objectiveChange += Double.isNaN(c[i]) ? c[i] : 0;
                if (y[i] != 0) {
                    addProduct(y[i], c[i], rows, i);
                }
            }
        }
        feasibility = worst;
        gap += Math.abs(objectiveChange);
        return largestY;
    }

    /** Counts a multiplier times the room left to its limit. Beyond the limit there is no room, but a violation. */
    private void addProduct(double multiplier, double value, Limits limits, int i) {
        // The sign picks the limit, without a branch that the processor could not foresee.
        double product = Math.max(multiplier * (limits.upper(i) - value), multiplier * (limits.lower(i) - value));
        if (product > 0) {
            gap += product;
            if (product > complementarity) {
                complementarity = larger(complementarity, product / scale(Math.abs(multiplier * value)));
            }
        }
    }

    /** Measures each residual against its terms, and adds what the residuals of one state sum to along the stages. */
    private void measureClosely(Point point, double[] c) {
        double worst = 0;
        double sum = 0;
        double outside = 0;
        double fading = 0;
        for (int i = 0; i < lagrangianGradient.length; i++) {
            residuals[i] = (lagrangianGradient[i] + point.z()[i]) / scale(terms.ofColumn(i));
            worst = larger(worst, Math.abs(residuals[i]));
            sum += Math.abs(residuals[i]);
            outside = larger(outside, variables.violation(i, point.x()[i]) / valueScale(Math.abs(point.x()[i])));
            if (Math.abs(point.x()[i]) > LARGE) {
                double beyondRounding = Math.abs(lagrangianGradient[i] + point.z()[i]) - 1e-12 * terms.ofColumn(i);
                fading += larger(0, beyondRounding) * Math.abs(point.x()[i]);
            }
        }
        stationarity = Math.max(worst, SUM_WEIGHT * sum);
        accumulated = Math.max(worst + drift(true), FADING_WEIGHT * fading / gapUnit());
        for (int i = 0; i < c.length; i++) {
            residuals[i] = Math.copySign(rows.violation(i, c[i]), c[i]) / valueScale(terms.ofRow(i));
            outside = larger(outside, Math.abs(residuals[i]));
        }
        feasibility = outside;
        accumulated = Math.max(accumulated, outside + drift(false));
    }

    /** A variable or an integral that rides along as a state has, in the model's terms, the sum of its residuals. */
    private double drift(boolean ofColumns) {
        double largest = 0;
        for (int i = 0; i < mostStates; i++) {
            double sum = 0;
            for (Segment segment : segments) {
                int width =
                        ofColumns ? segment.shape().states() : segment.shape().transitions();
                for (int k = 0; i < width && k < segment.count(); k++) {
                    sum += residuals[(ofColumns ? segment.variable(k) : segment.row(k)) + i];
                }
            }
            largest = larger(largest, Math.abs(sum));
        }
        return largest;
    }

    private static double scale(double terms) {
        return larger(1, terms / LARGE);
    }

    private static double valueScale(double terms) {
        return larger(1, terms / LARGE_VALUE);
    }

    /** Several times faster than Math.max. It passes over NaN, which the sums beside it keep. */
    private static double larger(double a, double b) {
        return b > a ? b : a;
    }

    /** Counts a product that the last point's net multipliers hide, as those of two opposite bounds do when they cancel. */
    public void includeProduct(double product) {
        complementarity = larger(complementarity, product);
    }

    /** Returns f at the point last measured, in the program's sign and units. */
    public double objective() {
        return objective;
    }

    /** Returns the gradient of {@code f + y'c}, without the bounds' multipliers; not a copy. */
    public double[] lagrangianGradient() {
        return lagrangianGradient;
    }

    /** Returns the largest entry of the Lagrangian's gradient, or a thousandth of their sum if that is more. */
    public double stationarity() {
        return stationarity;
    }

    /** Returns the largest violation of a bound or a row. */
    public double feasibility() {
        return feasibility;
    }

    /** Returns the largest product of a multiplier and the room to its limit. */
    public double complementarity() {
        return complementarity;
    }

    /** Returns the largest magnitude among the variables. */
    public double largestVariable() {
        return largestVariable;
    }

    /** Returns the sum of the complementarity products that counts as an error of 1. */
    public double gapUnit() {
        return GAP_SCALE * Math.max(Math.abs(objective), SMALL_OBJECTIVE);
    }

    /** Returns the largest of the residuals and the relative gap. It is not finite if a function or derivative is not. */
    public double error() {
        double residual = Math.max(Math.max(stationarity, feasibility), accumulated);
        return Math.max(residual, Math.max(complementarity, gap / gapUnit()));
    }
}
