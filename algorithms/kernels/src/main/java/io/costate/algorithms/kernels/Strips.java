package io.costate.algorithms.kernels;

import static io.costate.algorithms.kernels.Tiles.LANES;
import static io.costate.algorithms.kernels.Tiles.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The micro-kernels of a sum of rows, one to three vectors wide. Terms go in pairs, which halves the chain of sums. */
final class Strips {
    private Strips() {}

    static void combine3(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int j) {
        DoubleVector sum0 = DoubleVector.fromArray(SPECIES, start, j);
        DoubleVector sum1 = DoubleVector.fromArray(SPECIES, start, j + LANES);
        DoubleVector sum2 = DoubleVector.fromArray(SPECIES, start, j + 2 * LANES);
        int k = 0;
        for (; k + 1 < depth; k += 2) {
            DoubleVector p = DoubleVector.broadcast(SPECIES, x[first + k]);
            DoubleVector q = DoubleVector.broadcast(SPECIES, x[first + k + 1]);
            double[] a = rows[k];
            double[] b = rows[k + 1];
            sum0 = sum0.add(p.fma(DoubleVector.fromArray(SPECIES, a, j), q.mul(DoubleVector.fromArray(SPECIES, b, j))));
            sum1 = sum1.add(p.fma(
                    DoubleVector.fromArray(SPECIES, a, j + LANES),
                    q.mul(DoubleVector.fromArray(SPECIES, b, j + LANES))));
            sum2 = sum2.add(p.fma(
                    DoubleVector.fromArray(SPECIES, a, j + 2 * LANES),
                    q.mul(DoubleVector.fromArray(SPECIES, b, j + 2 * LANES))));
        }
        for (; k < depth; k++) {
            DoubleVector p = DoubleVector.broadcast(SPECIES, x[first + k]);
            sum0 = p.fma(DoubleVector.fromArray(SPECIES, rows[k], j), sum0);
            sum1 = p.fma(DoubleVector.fromArray(SPECIES, rows[k], j + LANES), sum1);
            sum2 = p.fma(DoubleVector.fromArray(SPECIES, rows[k], j + 2 * LANES), sum2);
        }
        sum0.intoArray(out, j);
        sum1.intoArray(out, j + LANES);
        sum2.intoArray(out, j + 2 * LANES);
    }

    static void combine2(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int j) {
        DoubleVector sum0 = DoubleVector.fromArray(SPECIES, start, j);
        DoubleVector sum1 = DoubleVector.fromArray(SPECIES, start, j + LANES);
        int k = 0;
        for (; k + 1 < depth; k += 2) {
            DoubleVector p = DoubleVector.broadcast(SPECIES, x[first + k]);
            DoubleVector q = DoubleVector.broadcast(SPECIES, x[first + k + 1]);
            double[] a = rows[k];
            double[] b = rows[k + 1];
            sum0 = sum0.add(p.fma(DoubleVector.fromArray(SPECIES, a, j), q.mul(DoubleVector.fromArray(SPECIES, b, j))));
            sum1 = sum1.add(p.fma(
                    DoubleVector.fromArray(SPECIES, a, j + LANES),
                    q.mul(DoubleVector.fromArray(SPECIES, b, j + LANES))));
        }
        for (; k < depth; k++) {
            DoubleVector p = DoubleVector.broadcast(SPECIES, x[first + k]);
            sum0 = p.fma(DoubleVector.fromArray(SPECIES, rows[k], j), sum0);
            sum1 = p.fma(DoubleVector.fromArray(SPECIES, rows[k], j + LANES), sum1);
        }
        sum0.intoArray(out, j);
        sum1.intoArray(out, j + LANES);
    }

    static void combine1(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int j) {
        DoubleVector sum0 = DoubleVector.fromArray(SPECIES, start, j);
        int k = 0;
        for (; k + 1 < depth; k += 2) {
            DoubleVector p = DoubleVector.broadcast(SPECIES, x[first + k]);
            DoubleVector q = DoubleVector.broadcast(SPECIES, x[first + k + 1]);
            double[] a = rows[k];
            double[] b = rows[k + 1];
            sum0 = sum0.add(p.fma(DoubleVector.fromArray(SPECIES, a, j), q.mul(DoubleVector.fromArray(SPECIES, b, j))));
        }
        for (; k < depth; k++) {
            DoubleVector p = DoubleVector.broadcast(SPECIES, x[first + k]);
            sum0 = p.fma(DoubleVector.fromArray(SPECIES, rows[k], j), sum0);
        }
        sum0.intoArray(out, j);
    }
}
