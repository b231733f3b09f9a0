package io.costate.algorithms.kernels;

/** The dense kernels {@code multiply-add}. */
public final class MultiplyAdd extends RowKernels {
    /** For {@link java.util.ServiceLoader}. */
    public MultiplyAdd() {}

    @Override
    public String id() {
        return "multiply-add";
    }

    @Override
    public String description() {
        return "Dense products as loops that the JIT vectorizes, for a processor without FMA.";
    }

    @Override
    public int priority() {
        return 25;
    }

    @Override
    void addFour(double[] out, double p, double q, double r, double s, double[][] rows, int k, int columns) {
        double[] b0 = rows[k];
        double[] b1 = rows[k + 1];
        double[] b2 = rows[k + 2];
        double[] b3 = rows[k + 3];
        for (int j = 0; j < columns; j++) {
            out[j] = out[j] + p * b0[j] + q * b1[j] + r * b2[j] + s * b3[j];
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
            double above = upper[j] + p * b0[j] + q * b1[j] + r * b2[j];
            double below = lower[j] + t * b0[j] + u * b1[j] + v * b2[j];
            upper[j] = above;
            lower[j] = below;
        }
    }

    @Override
    void addTwo(double[] out, double p, double q, double[] a, double[] b, int columns) {
        for (int j = 0; j < columns; j++) {
            out[j] += p * a[j] + q * b[j];
        }
    }

    @Override
    void addOne(double[] out, double weight, double[] row, int columns) {
        for (int j = 0; j < columns; j++) {
            out[j] = out[j] + weight * row[j];
        }
    }
}
