package io.costate.verification.measure;

import io.costate.spi.discretize.Equations;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** The equations G(w, K) = 0 of an implicit discretizer: it finds K at the cursor, and takes K out of a gradient again. */
final class ImplicitStep {
    private static final int MOST_STEPS = 100;
    private static final double SHORTEST = 1e-10;

    private final Cursor cursor;
    private final int[] slots;
    private final Sweep residuals;
    private final Sweep guesses;
    private final Gradient row;

    /** Unknowns below this size count as zero, for which rounding is that of the larger terms around them. */
    private final double smallest;

    ImplicitStep(Equations equations, Cursor cursor, int states) {
        smallest = 1e-3
                * IntStream.range(0, states).mapToDouble(cursor::unit).max().orElse(1);
        this.cursor = cursor;
        slots = equations.unknowns().stream().mapToInt(cursor::slot).toArray();
        residuals = new Sweep(equations.residuals(), cursor);
        guesses = new Sweep(equations.guesses(), cursor);
        row = new Gradient(cursor.slotCount());
    }

    /** Damping weighs equations of unlike units against each other, and can stall for that. If all fails, K becomes NaN. */
    void solve() {
        if (!converges(true) && !converges(false)) {
            residualAt(vector(i -> Double.NaN));
        }
    }

    /** Takes Newton steps until one is lost in rounding or none gains, and tells whether the last was small. */
    private boolean converges(boolean damps) {
        guesses.evaluate();
        RealVector unknowns = vector(guesses::value);
        RealVector residual = residualAt(unknowns);
        RealVector step = unknowns.mapMultiply(Double.NaN);
        for (int round = 0; round < MOST_STEPS; round++) {
            step = solve(jacobian(), residual);
            double length = 1;
            while (damps
                    && length > SHORTEST
                    && isAbove(step, unknowns, 1e-9)
                    && !(residualAt(unknowns.combine(1, -length, step)).getL1Norm() < residual.getL1Norm())) {
                length /= 2;
            }
            unknowns = unknowns.combine(1, -length, step);
            residual = residualAt(unknowns);
            if (length <= SHORTEST || !isAbove(step, unknowns, 1e-13)) {
                break;
            }
        }
        return !isAbove(step, unknowns, 1e-9);
    }

    private boolean isAbove(RealVector step, RealVector unknowns, double relative) {
        return step.isNaN()
                || step.isInfinite()
                || step.getLInfNorm() > relative * Math.max(smallest, unknowns.getLInfNorm());
    }

    /** Adds nu'G to the Lagrangian, with the nu that makes it flat in K. */
    void eliminate(Gradient gradient) {
        residuals.evaluate();
        RealVector nu = solve(jacobian().transpose(), vector(i -> -gradient.sum(slots[i])));
        for (int i = 0; i < slots.length; i++) {
            residuals.weigh(i, nu.getEntry(i), Math.abs(nu.getEntry(i)));
        }
        residuals.addTo(gradient);
        IntStream.of(slots).forEach(gradient::clear);
    }

    private RealVector residualAt(RealVector unknowns) {
        for (int i = 0; i < slots.length; i++) {
            cursor.set(slots[i], unknowns.getEntry(i), Math.abs(unknowns.getEntry(i)));
        }
        residuals.evaluate();
        return vector(residuals::value);
    }

    private RealMatrix jacobian() {
        RealMatrix jacobian = MatrixUtils.createRealMatrix(slots.length, slots.length);
        for (int i = 0; i < slots.length; i++) {
            IntStream.of(slots).forEach(row::clear);
            residuals.weigh(i, 1, 1);
            residuals.addTo(row);
            jacobian.setRowVector(i, vector(j -> row.sum(slots[j])));
        }
        return jacobian;
    }

    private static RealVector solve(RealMatrix matrix, RealVector right) {
        DecompositionSolver solver = new LUDecomposition(matrix, Double.MIN_NORMAL).getSolver();
        return solver.isNonSingular() ? solver.solve(right) : right.mapMultiply(Double.NaN);
    }

    private RealVector vector(IntToDoubleFunction entry) {
        return new ArrayRealVector(
                IntStream.range(0, slots.length).mapToDouble(entry).toArray(), false);
    }
}
