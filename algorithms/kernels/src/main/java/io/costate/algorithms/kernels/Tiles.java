package io.costate.algorithms.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/**
 * The micro-kernels: blocks of a product whose sums stay in registers. The widest takes 16, which AVX2 has. No vector
 * leaves a method, and none has a branch but its loop, since either would have the JIT put vectors on the heap.
 */
final class Tiles {
    /** Padding ends at a multiple of 8, so the lanes must divide 8. The API allows any multiple of 128 bits up to 2048. */
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.withShape(VectorShape.forBitSize(
            Integer.highestOneBit(Math.min(512, DoubleVector.SPECIES_PREFERRED.vectorBitSize()))));

    static final int LANES = SPECIES.length();
    static final int ROWS = 4;

    private Tiles() {}

    /** Rows i to i + 3 of c, three vectors from column j. */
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
    }

    /** Rows i to i + 3 of c, two vectors from column j. */
    static void multiply2(double[][] c, double[][] start, double[][] a, double[][] b, int depth, int i, int j) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, start[i], j);
        DoubleVector c01 = DoubleVector.fromArray(SPECIES, start[i], j + LANES);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, start[i + 1], j);
        DoubleVector c11 = DoubleVector.fromArray(SPECIES, start[i + 1], j + LANES);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, start[i + 2], j);
        DoubleVector c21 = DoubleVector.fromArray(SPECIES, start[i + 2], j + LANES);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, start[i + 3], j);
        DoubleVector c31 = DoubleVector.fromArray(SPECIES, start[i + 3], j + LANES);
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
        }
        c00.intoArray(c[i], j);
        c01.intoArray(c[i], j + LANES);
        c10.intoArray(c[i + 1], j);
        c11.intoArray(c[i + 1], j + LANES);
        c20.intoArray(c[i + 2], j);
        c21.intoArray(c[i + 2], j + LANES);
        c30.intoArray(c[i + 3], j);
        c31.intoArray(c[i + 3], j + LANES);
    }

    /** Rows i to i + 3 of c, one vector from column j. */
    static void multiply1(double[][] c, double[][] start, double[][] a, double[][] b, int depth, int i, int j) {
        DoubleVector c00 = DoubleVector.fromArray(SPECIES, start[i], j);
        DoubleVector c10 = DoubleVector.fromArray(SPECIES, start[i + 1], j);
        DoubleVector c20 = DoubleVector.fromArray(SPECIES, start[i + 2], j);
        DoubleVector c30 = DoubleVector.fromArray(SPECIES, start[i + 3], j);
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
        }
        c00.intoArray(c[i], j);
        c10.intoArray(c[i + 1], j);
        c20.intoArray(c[i + 2], j);
        c30.intoArray(c[i + 3], j);
    }
}
