package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;

/** The quadratic s'Vs/2 - v's in s = (states, carried unknowns). No more unknowns are carried than there are states. */
final class CostToGo {
    private final double[][] matrix;
    private final double[] vector;
    private final double[] carriedValues;
    private int states;
    private int carried;
    private int missingNegatives;

    CostToGo(int mostStates) {
        matrix = DenseKernels.matrix(2 * mostStates, 2 * mostStates);
        vector = new double[DenseKernels.padded(2 * mostStates)];
        carriedValues = new double[mostStates];
    }

    /** Returns where entry (i, j) of a lower triangle lies when its rows are stored end to end. */
    static int packed(int i, int j) {
        return i >= j ? i * (i + 1) / 2 + j : packed(j, i);
    }

    void clear() {
        resize(0, 0, 0);
    }

    void resize(int newStates, int newCarried, int newMissingNegatives) {
        states = newStates;
        carried = newCarried;
        missingNegatives = newMissingNegatives;
    }

    void copyFrom(CostToGo other) {
        resize(other.states, other.carried, other.missingNegatives);
        for (int i = 0; i < size(); i++) {
            System.arraycopy(other.matrix[i], 0, matrix[i], 0, size());
        }
    }

    int size() {
        return states + carried;
    }

    int carried() {
        return carried;
    }

    /**
     * Returns the equalities met so far less the negative pivots. Below zero, the later stages alone have negative
     * curvature along their constraints.
     */
    int missingNegatives() {
        return missingNegatives;
    }

    /** Returns V, with both triangles. */
    double[][] matrix() {
        return matrix;
    }

    double[] vector() {
        return vector;
    }

    double[] carriedValues() {
        return carriedValues;
    }

    void pack(double[] out, int start) {
        for (int i = 0; i < size(); i++) {
            System.arraycopy(matrix[i], 0, out, start + packed(i, 0), i + 1);
        }
    }

    void unpack(double[] in, int start) {
        for (int i = 0; i < size(); i++) {
            setRow(i, in, start + packed(i, 0));
        }
    }

    /** Sets entries (i, 0..i) and their mirror images. */
    void setRow(int i, double[] values, int start) {
        System.arraycopy(values, start, matrix[i], 0, i + 1);
        for (int j = 0; j < i; j++) {
            matrix[j][i] = values[start + j];
        }
    }
}
