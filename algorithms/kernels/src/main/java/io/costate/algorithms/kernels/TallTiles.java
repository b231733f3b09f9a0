package io.costate.algorithms.kernels;

import static io.costate.algorithms.kernels.Tiles.LANES;
import static io.costate.algorithms.kernels.Tiles.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** Like {@link Tiles}, with eight rows: fewer loads for each product, where there are 32 registers. */
@SuppressWarnings("checkstyle:MethodLength") // a tile that is split loses its registers
final class TallTiles {
    static final int ROWS = 8;

    private TallTiles() {}

    static void multiply3(double[][] c, double[][] start, double[][] a, double[][] b, int depth, int i, int j) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, start[i], j);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, start[i], j + LANES);
        DoubleVector c02 = DoubleVector.fromArray(SPECIES, start[i], j + 2 * LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, start[i + 1], j);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, start[i + 1], j + LANES);
        DoubleVector c12 = DoubleVector.fromArray(SPECIES, start[i + 1], j + 2 * LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, start[i + 2], j);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, start[i + 2], j + LANES);
        DoubleVector c22 = DoubleVector.fromArray(SPECIES, start[i + 2], j + 2 * LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, start[i + 3], j);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, start[i + 3], j + LANES);
        DoubleVector c32 = DoubleVector.fromArray(SPECIES, start[i + 3], j + 2 * LANES);
        DoubleVector c40 = DoubleVector.fromArray(SPECIES, start[i + 4], j);
        DoubleVector c41 = DoubleVector.fromArray(SPECIES, start[i + 4], j + LANES);
        DoubleVector c42 = DoubleVector.fromArray(SPECIES, start[i + 4], j + 2 * LANES);
        DoubleVector c50 = DoubleVector.fromArray(SPECIES, start[i + 5], j);
        DoubleVector c51 = DoubleVector.fromArray(SPECIES, start[i + 5], j + LANES);
        DoubleVector c52 = DoubleVector.fromArray(SPECIES, start[i + 5], j + 2 * LANES);
        DoubleVector c60 = DoubleVector.fromArray(SPECIES, start[i + 6], j);
        DoubleVector c61 = DoubleVector.fromArray(SPECIES, start[i + 6], j + LANES);
        DoubleVector c62 = DoubleVector.fromArray(SPECIES, start[i + 6], j + 2 * LANES);
        DoubleVector c70 = DoubleVector.fromArray(SPECIES, start[i + 7], j);
        DoubleVector c71 = DoubleVector.fromArray(SPECIES, start[i + 7], j + LANES);
        DoubleVector c72 = DoubleVector.fromArray(SPECIES, start[i + 7], j + 2 * LANES);
        for (int k = 0; k < depth; k++) {
            double[] ak = a[k];
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b[k], j);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b[k], j + LANES);
            DoubleVector b2 = DoubleVector.fromArray(SPECIES, b[k], j + 2 * LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, ak[i]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c02 = a0.fma(b2, c02);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, ak[i + 1]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c12 = a1.fma(b2, c12);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, ak[i + 2]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c22 = a2.fma(b2, c22);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, ak[i + 3]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            c32 = a3.fma(b2, c32);
            DoubleVector a4 = DoubleVector.broadcast(SPECIES, ak[i + 4]);
            c40 = a4.fma(b0, c40);
            c41 = a4.fma(b1, c41);
            c42 = a4.fma(b2, c42);
            DoubleVector a5 = DoubleVector.broadcast(SPECIES, ak[i + 5]);
            c50 = a5.fma(b0, c50);
            c51 = a5.fma(b1, c51);
            c52 = a5.fma(b2, c52);
            DoubleVector a6 = DoubleVector.broadcast(SPECIES, ak[i + 6]);
            c60 = a6.fma(b0, c60);
            c61 = a6.fma(b1, c61);
            c62 = a6.fma(b2, c62);
            DoubleVector a7 = DoubleVector.broadcast(SPECIES, ak[i + 7]);
            c70 = a7.fma(b0, c70);
            c71 = a7.fma(b1, c71);
            c72 = a7.fma(b2, c72);
        }
        c00.intoArray(c[i], j);
        c01.intoArray(c[i], j + LANES);
        c02.intoArray(c[i], j + 2 * LANES);
        c10.intoArray(c[i + 1], j);
        c11.intoArray(c[i + 1], j + LANES);
        c12.intoArray(c[i + 1], j + 2 * LANES);
        c20.intoArray(c[i + 2], j);
        c21.intoArray(c[i + 2], j + LANES);
        c22.intoArray(c[i + 2], j + 2 * LANES);
        c30.intoArray(c[i + 3], j);
        c31.intoArray(c[i + 3], j + LANES);
        c32.intoArray(c[i + 3], j + 2 * LANES);
        c40.intoArray(c[i + 4], j);
        c41.intoArray(c[i + 4], j + LANES);
        c42.intoArray(c[i + 4], j + 2 * LANES);
        c50.intoArray(c[i + 5], j);
        c51.intoArray(c[i + 5], j + LANES);
        c52.intoArray(c[i + 5], j + 2 * LANES);
        c60.intoArray(c[i + 6], j);
        c61.intoArray(c[i + 6], j + LANES);
        c62.intoArray(c[i + 6], j + 2 * LANES);
        c70.intoArray(c[i + 7], j);
        c71.intoArray(c[i + 7], j + LANES);
        c72.intoArray(c[i + 7], j + 2 * LANES);
    }

    static void multiply2(double[][] c, double[][] start, double[][] a, double[][] b, int depth, int i, int j) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, start[i], j);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, start[i], j + LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, start[i + 1], j);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, start[i + 1], j + LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, start[i + 2], j);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, start[i + 2], j + LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, start[i + 3], j);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, start[i + 3], j + LANES);
        DoubleVector c40 = DoubleVector.fromArray(SPECIES, start[i + 4], j);
        DoubleVector c41 = DoubleVector.fromArray(SPECIES, start[i + 4], j + LANES);
        DoubleVector c50 = DoubleVector.fromArray(SPECIES, start[i + 5], j);
        DoubleVector c51 = DoubleVector.fromArray(SPECIES, start[i + 5], j + LANES);
        DoubleVector c60 = DoubleVector.fromArray(SPECIES, start[i + 6], j);
        DoubleVector c61 = DoubleVector.fromArray(SPECIES, start[i + 6], j + LANES);
        DoubleVector c70 = DoubleVector.fromArray(SPECIES, start[i + 7], j);
        DoubleVector c71 = DoubleVector.fromArray(SPECIES, start[i + 7], j + LANES);
        for (int k = 0; k < depth; k++) {
            double[] ak = a[k];
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b[k], j);
            DoubleVector b1 = DoubleVector.fromArray(SPECIES, b[k], j + LANES);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, ak[i]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, ak[i + 1]);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, ak[i + 2]);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, ak[i + 3]);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            DoubleVector a4 = DoubleVector.broadcast(SPECIES, ak[i + 4]);
            c40 = a4.fma(b0, c40);
            c41 = a4.fma(b1, c41);
            DoubleVector a5 = DoubleVector.broadcast(SPECIES, ak[i + 5]);
            c50 = a5.fma(b0, c50);
            c51 = a5.fma(b1, c51);
            DoubleVector a6 = DoubleVector.broadcast(SPECIES, ak[i + 6]);
            c60 = a6.fma(b0, c60);
            c61 = a6.fma(b1, c61);
            DoubleVector a7 = DoubleVector.broadcast(SPECIES, ak[i + 7]);
            c70 = a7.fma(b0, c70);
            c71 = a7.fma(b1, c71);
        }
        c00.intoArray(c[i], j);
        c01.intoArray(c[i], j + LANES);
        c10.intoArray(c[i + 1], j);
        c11.intoArray(c[i + 1], j + LANES);
        c20.intoArray(c[i + 2], j);
        c21.intoArray(c[i + 2], j + LANES);
        c30.intoArray(c[i + 3], j);
        c31.intoArray(c[i + 3], j + LANES);
        c40.intoArray(c[i + 4], j);
        c41.intoArray(c[i + 4], j + LANES);
        c50.intoArray(c[i + 5], j);
        c51.intoArray(c[i + 5], j + LANES);
        c60.intoArray(c[i + 6], j);
        c61.intoArray(c[i + 6], j + LANES);
        c70.intoArray(c[i + 7], j);
        c71.intoArray(c[i + 7], j + LANES);
    }

    static void multiply1(double[][] c, double[][] start, double[][] a, double[][] b, int depth, int i, int j) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, start[i], j);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, start[i + 1], j);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, start[i + 2], j);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, start[i + 3], j);
        DoubleVector c40 = DoubleVector.fromArray(SPECIES, start[i + 4], j);
        DoubleVector c50 = DoubleVector.fromArray(SPECIES, start[i + 5], j);
        DoubleVector c60 = DoubleVector.fromArray(SPECIES, start[i + 6], j);
        DoubleVector c70 = DoubleVector.fromArray(SPECIES, start[i + 7], j);
        for (int k = 0; k < depth; k++) {
            double[] ak = a[k];
            DoubleVector b0 = DoubleVector.fromArray(SPECIES, b[k], j);
            DoubleVector a0 = DoubleVector.broadcast(SPECIES, ak[i]);
            c00 = a0.fma(b0, c00);
            DoubleVector a1 = DoubleVector.broadcast(SPECIES, ak[i + 1]);
            c10 = a1.fma(b0, c10);
            DoubleVector a2 = DoubleVector.broadcast(SPECIES, ak[i + 2]);
            c20 = a2.fma(b0, c20);
            DoubleVector a3 = DoubleVector.broadcast(SPECIES, ak[i + 3]);
            c30 = a3.fma(b0, c30);
            DoubleVector a4 = DoubleVector.broadcast(SPECIES, ak[i + 4]);
            c40 = a4.fma(b0, c40);
            DoubleVector a5 = DoubleVector.broadcast(SPECIES, ak[i + 5]);
            c50 = a5.fma(b0, c50);
            DoubleVector a6 = DoubleVector.broadcast(SPECIES, ak[i + 6]);
            c60 = a6.fma(b0, c60);
            DoubleVector a7 = DoubleVector.broadcast(SPECIES, ak[i + 7]);
            c70 = a7.fma(b0, c70);
        }
        c00.intoArray(c[i], j);
        c10.intoArray(c[i + 1], j);
        c20.intoArray(c[i + 2], j);
        c30.intoArray(c[i + 3], j);
        c40.intoArray(c[i + 4], j);
        c50.intoArray(c[i + 5], j);
        c60.intoArray(c[i + 6], j);
        c70.intoArray(c[i + 7], j);
    }
}
