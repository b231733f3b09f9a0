package io.costate.algorithms.kernels;

import static java.lang.Math.fma;

import java.util.Optional;

/** The dense kernels {@code row-arrays}. */
public final class RowArrays extends RowKernels {
    /** For {@link java.util.ServiceLoader}. */
    public RowArrays() {}

    @Override
    public String id() {
        return "row-arrays";
    }

    @Override
    public String description() {
        return "Dense products as loops that the JIT vectorizes, with fused multiply-adds.";
    }

    @Override
    public int priority() {
        return 50;
    }

    @Override
    public Optional<String> obstacle() {
        return Jvm.fusedMultiplyAddObstacle();
    }

    @Override
    void addFour(double[] out, double p, double q, double r, double s, double[][] rows, int k, int columns) {
        double[] b0 = rows[k];
        double[] b1 = rows[k + 1];
        double[] b2 = rows[k + 2];
        double[] b3 = rows[k + 3];
        for (int j = 0; j < columns; j++) {
            out[j] = out[j] + fma(p, b0[j], q * b1[j]) + fma(r, b2[j], s * b3[j]);
        }
    }

    @Override
    void addThreeToTwo(double[][] c, int i, double[][] a, double[][] b, int k, int columns) {
        double[] upper = c[i];
        double[] lower = c[i + 1];
        double[] b0 = b[k];
        double[] b1 = b[k + 1];
        double[] b2 = b[k + 2];
        double p = a[k][i];
        double q = a[k + 1][i];
        double r = a[k + 2][i];
        double t = a[k][i + 1];
        double u = a[k + 1][i + 1];
        double v = a[k + 2][i + 1];
        for (int j = 0; j < columns; j++) {
            double above = fma(r, b2[j], fma(q, b1[j], fma(p, b0[j], upper[j])));
            double below = fma(v, b2[j], fma(u, b1[j], fma(t, b0[j], lower[j])));
            upper[j] = above;
            lower[j] = below;
        }
    }

    @Override
    void addTwo(double[] out, double p, double q, double[] a, double[] b, int columns) {
        for (int j = 0; j < columns; j++) {
            out[j] += fma(p, a[j], q * b[j]);
        }
    }

    @Override
    void addOne(double[] out, double weight, double[] row, int columns) {
        for (int j = 0; j < columns; j++) {
            out[j] = fma(weight, row[j], out[j]);
        }
    }
}
