package io.costate.algorithms.banded;

import io.costate.spi.linear.KktSystem;
import java.util.Arrays;

/** The values of a {@link FoundBand}. */
final class BandMatrix {
    final double[] diagonal;

    /** In the order of {@link FoundBand#columns}. */
    final double[] values;

    private final KktSystem system;
    private final FoundBand band;

    /** All entries by their numbers, and a last that stays zero for a variable which H's diagonal lacks. */
    private final double[] numbered;

    private final int[] onDiagonal;

    BandMatrix(KktSystem system, FoundBand band) {
        this.system = system;
        this.band = band;
        diagonal = new double[band.size];
        values = new double[band.columns.length];
        numbered = new double[band.hessian.size() + band.jacobian.size() + 1];
        onDiagonal = new int[system.primalShift().length];
        Arrays.fill(onDiagonal, numbered.length - 1);
        for (int e = 0; e < band.hessian.size(); e++) {
            if (band.hessian.row(e) == band.hessian.column(e)) {
                onDiagonal[band.hessian.row(e)] = e;
            }
            numbered[e] = e < band.hessian.varying() ? 0 : band.hessian.constant(e);
        }
        for (int e = band.jacobian.varying(); e < band.jacobian.size(); e++) {
            numbered[band.hessian.size() + e] = band.jacobian.constant(e);
        }
    }

    /** Takes the system's present values, and tells whether all are finite. */
    boolean renew() {
        System.arraycopy(system.hessian().values(), 0, numbered, 0, band.hessian.varying());
        System.arraycopy(system.jacobian().values(), 0, numbered, band.hessian.size(), band.jacobian.varying());
        boolean finite = true;
        for (int k = 0; k < values.length; k++) {
            double value = numbered[band.entries[k]];
            values[k] = value;
            finite &= Double.isFinite(value);
        }
        double[] primal = system.primalShift();
        for (int j = 0; j < primal.length; j++) {
            double value = numbered[onDiagonal[j]] + primal[j];
            diagonal[band.places[j]] = value;
            finite &= Double.isFinite(value);
        }
        double[] dual = system.dualShift();
        for (int i = 0; i < dual.length; i++) {
            diagonal[band.places[primal.length + i]] = -dual[i];
            finite &= Double.isFinite(dual[i]);
        }
        return finite;
    }

    /** Writes b - K x, and returns its largest entry over the largest term that went into any; infinity if one is not finite. */
    double residual(double[] b, double[] x, double[] residual) {
        double largestTerm = Double.MIN_NORMAL;
        int k = 0;
        for (int i = 0; i < diagonal.length; i++) {
            double own = x[i];
            double sum = b[i] - diagonal[i] * own;
            largestTerm = larger(largestTerm, b[i]);
            for (int end = band.starts[i + 1]; k < end; k++) {
                int j = band.columns[k];
                double term = values[k] * x[j];
                double mirrored = values[k] * own;
                sum -= term;
                residual[j] -= mirrored;
                largestTerm = larger(larger(largestTerm, term), mirrored);
            }
            residual[i] = sum;
        }
        double largest = 0;
        boolean isFinite = true;
        for (double value : residual) {
            largest = larger(largest, value);
            isFinite &= Double.isFinite(value);
        }
        return isFinite ? largest / largestTerm : Double.POSITIVE_INFINITY;
    }

    /** Passes over NaN. */
    private static double larger(double magnitude, double value) {
        return Math.abs(value) > magnitude ? Math.abs(value) : magnitude;
    }
}
