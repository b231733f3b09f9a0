package io.costate.algorithms.primaldual;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.plugin.Context;

/** Solves with a factorization, then removes the error that its rounding left. */
final class RefinedSolver {
    private static final double RELATIVE_RESIDUAL = 1e-8;

    private final KktSystem system;
    private final Factorization factorization;
    private final Passes passes;
    private final int rounds;
    private final double negligible;
    private final double[] residualX;
    private final double[] residualY;
    private final double[] correctionX;
    private final double[] correctionY;

    RefinedSolver(KktSystem system, Factorization factorization, Context context) {
        this.system = system;
        this.factorization = factorization;
        passes = new Passes(context.workers(), system.primalShift().length);
        rounds = context.option(InteriorOptions.REFINEMENTS);
        negligible = 1e-3 * context.tolerance();
        residualX = new double[system.primalShift().length];
        residualY = new double[system.dualShift().length];
        correctionX = new double[residualX.length];
        correctionY = new double[residualY.length];
    }

    void solve(double[] rx, double[] ry, double[] dx, double[] dy) {
        factorization.solve(rx, ry, dx, dy);
        double previous = Double.POSITIVE_INFINITY;
        for (int round = 0; round < rounds; round++) {
            system.multiply(dx, dy, residualX, residualY);
            double residual = Math.max(passes.subtractFrom(rx, residualX), passes.subtractFrom(ry, residualY));
            if (residual > previous) {
                passes.move(dx, -1, correctionX, dx);
                passes.move(dy, -1, correctionY, dy);
            }
            if (residual <= negligible
                    || !(residual < previous / 2)
                    || Vectors.reaches(rx, residual / RELATIVE_RESIDUAL)
                    || Vectors.reaches(ry, residual / RELATIVE_RESIDUAL)) {
                return;
            }
            factorization.solve(residualX, residualY, correctionX, correctionY);
            passes.move(dx, 1, correctionX, dx);
            passes.move(dy, 1, correctionY, dy);
            previous = residual;
        }
    }
}
