package io.costate.verification.probe;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A program's derivatives against central differences, along random directions from a random point near a given one.
 * A random direction meets every entry of a matrix, so the work is O(N).
 */
final class Differences {
    private static final double DISTANCE = 1e-3;
    private static final double STEP = 1e-5;

    private final Program program;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x;
    private final double[] y;
    private final double[] direction;
    private final double objectiveWeight;
    private final Derivatives exact;
    private final Derivatives shifted;

    Differences(Program program, Point near) {
        this.program = program;
        Limits limits = program.variables();
        x = new double[limits.size()];
        Arrays.setAll(
                x,
                i -> Limits.inside(
                        near.x()[i] + DISTANCE * noise(near.x()[i]), limits.lower(i), limits.upper(i), DISTANCE));
        // A zero multiplier would hide its row's Hessian, and a weight of 1 a product that forgets it.
        y = DoubleStream.of(near.y()).map(value -> value + noise(value)).toArray();
        objectiveWeight = random.nextDouble(0.5, 0.9);
        direction = new double[x.length];
        exact = program.newDerivatives();
        shifted = program.newDerivatives();
        program.differentiate(x, objectiveWeight, y, exact);
    }

    /** Draws a direction. Call it before the comparisons. */
    void turn() {
        Limits limits = program.variables();
        Arrays.setAll(direction, i -> noise(x[i]) * Math.min(1, limits.upper(i) - limits.lower(i)));
    }

    double gradientError() {
        double slope = IntStream.range(0, x.length)
                .mapToDouble(i -> exact.gradient()[i] * direction[i])
                .sum();
        return error(new double[] {slope}, at -> new double[] {program.evaluate(at, new double[y.length])});
    }

    double jacobianError() {
        double[] slopes = new double[y.length];
        exact.jacobian().multiplyAdd(direction, slopes);
        return error(slopes, at -> {
            double[] rows = new double[y.length];
            program.evaluate(at, rows);
            return rows;
        });
    }

    double hessianError() {
        double[] slopes = new double[x.length];
        exact.hessian().symmetricMultiplyAdd(direction, slopes);
        return error(slopes, at -> {
            program.differentiate(at, objectiveWeight, y, shifted);
            double[] gradient = DoubleStream.of(shifted.gradient())
                    .map(entry -> objectiveWeight * entry)
                    .toArray();
            shifted.jacobian().transposeMultiplyAdd(y, gradient);
            return gradient;
        });
    }

    /**
     * Returns the largest relative error beyond what the differences themselves leave in doubt, which two step lengths
     * show. It is NaN if the function is not finite here, and infinite if only the claimed slope is not.
     */
    private double error(double[] slopes, UnaryOperator<double[]> function) {
        double[] values = function.apply(x);
        double[] fine = difference(function, STEP);
        double[] coarse = difference(function, 3 * STEP);
        double largest = DoubleStream.of(fine).map(Math::abs).max().orElse(0);
        double worst = 0;
        for (int i = 0; i < slopes.length; i++) {
            double doubt = 10 * Math.abs(fine[i] - coarse[i]);
            if (!Double.isFinite(doubt)) {
                return Double.NaN;
            }
            // A slope far below the others, or below its function's value, is lost in rounding.
            double size = Math.abs(fine[i]) + 1e-3 * largest + 1e-4 * Math.max(1, Math.abs(values[i]));
            double error = (Math.abs(slopes[i] - fine[i]) - doubt) / size;
            worst = Math.max(worst, Double.isNaN(error) ? Double.POSITIVE_INFINITY : error);
        }
        return worst;
    }

    private double[] difference(UnaryOperator<double[]> function, double step) {
        double[] ahead = function.apply(moved(step));
        double[] behind = function.apply(moved(-step));
        return IntStream.range(0, ahead.length)
                .mapToDouble(i -> (ahead[i] - behind[i]) / (2 * step))
                .toArray();
    }

    private double[] moved(double step) {
        return IntStream.range(0, x.length)
                .mapToDouble(i -> x[i] + step * direction[i])
                .toArray();
    }

    private double noise(double value) {
        return Math.max(1, Math.abs(value)) * random.nextDouble(-1, 1);
    }
}
