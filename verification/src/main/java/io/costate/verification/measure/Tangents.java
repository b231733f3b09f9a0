package io.costate.verification.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * An orthonormal basis Z of the directions that keep the linearized constraints, grown node by node, with the Hessian
 * Z'HZ on it. Of Z only the rows of the present node's slots are kept. Being orthonormal in states and controls
 * together, it does not grow with unstable dynamics as the states' sensitivities do.
 */
final class Tangents {
    /** A row depends on the earlier ones if less than this part of it lies outside their span. */
    private static final double DEPENDENT = 1e-10;

    private final double[][] basis;
    private final double[][] hessian;
    private int size;

    Tangents(int slots, int capacity) {
        basis = new double[slots][capacity];
        hessian = new double[capacity][capacity];
    }

    /** Gives a slot a new unknown, which moves by {@code scale} along a direction of its own. */
    void free(int slot, double scale) {
        Arrays.fill(basis[slot], 0);
        basis[slot][size++] = scale;
    }

    /** Returns how a linear function of the slots changes along each direction. */
    double[] along(double[] row) {
        double[] changes = new double[size];
        for (int slot = 0; slot < basis.length; slot++) {
            Vectors.add(row[slot], basis[slot], changes, size);
        }
        return changes;
    }

    /** Adds a linear function of the slots to a slot that holds a sum. */
    void accumulate(int slot, double[] row) {
        Vectors.add(1, along(row), basis[slot], size);
    }

    /** Adds a symmetric matrix in the slots to H. */
    void curve(double[][] matrix) {
        for (int slot = 0; slot < basis.length; slot++) {
            if (Vectors.largest(matrix[slot]) != 0) {
                double[] changes = along(matrix[slot]);
                for (int i = 0; i < size; i++) {
                    Vectors.add(basis[slot][i], changes, hessian[i], size);
                }
            }
        }
    }

    /** Keeps the directions along which a row does not change. Returns false if it depends on the earlier rows. */
    boolean hold(double[] row, double itsSize) {
        double[] normal = along(row);
        double length = Math.sqrt(Vectors.dot(normal, normal, size));
        if (length <= DEPENDENT * itsSize) {
            return false;
        }
        // Householder's reflection turns the normal into the last direction, which is dropped.
        normal[size - 1] += Math.copySign(length, normal[size - 1]);
        transform(normal, 2 / Vectors.dot(normal, normal, size));
        size--;
        Arrays.fill(hessian[size], 0);
        for (double[][] matrix : List.of(basis, hessian)) {
            for (double[] entries : matrix) {
                entries[size] = 0;
            }
        }
        return true;
    }

    /** Replaces the first slots by new unknowns that are these linear functions of the slots. */
    void advance(double[][] rows, double[] scales) {
        double[][] next = Stream.of(rows).map(this::along).toArray(double[][]::new);
        for (int slot = 0; slot < next.length; slot++) {
            System.arraycopy(next[slot], 0, basis[slot], 0, size);
        }
        for (int slot = 0; slot < next.length; slot++) {
            // A further row y makes Z'Z = I + yy', whose inverse root is I - yy'/(r + r^2) with r^2 = 1 + y'y.
            double[] added = new double[size];
            Vectors.add(1 / scales[slot], basis[slot], added, size);
            double square = 1 + Vectors.dot(added, added, size);
            transform(added, 1 / (Math.sqrt(square) + square));
        }
    }

    /** Multiplies Z by I - factor*vv'. */
    private void transform(double[] v, double factor) {
        for (double[] row : basis) {
            Vectors.add(-factor * Vectors.dot(row, v, size), v, row, size);
        }
        // The Hessian R becomes R - vp' - pv', where p = factor*Rv - (factor^2 v'Rv/2) v.
        double[] p = new double[size];
        for (int i = 0; i < size; i++) {
            Vectors.add(factor * v[i], hessian[i], p, size);
        }
        Vectors.add(-factor * Vectors.dot(p, v, size) / 2, v, p, size);
        for (int i = 0; i < size; i++) {
            Vectors.add(-v[i], p, hessian[i], size);
            Vectors.add(-p[i], v, hessian[i], size);
        }
    }

    /** Returns the eigenvalues of Z'HZ in rising order. They are NaN if they cannot be computed. */
    double[] eigenvalues() {
        double[] values = new double[size];
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.set(i, j, (hessian[i][j] + hessian[j][i]) / 2);
            }
        }
        double largest = Vectors.largest(matrix.data);
        if (largest != 0) {
            EigenDecomposition_F64<DMatrixRMaj> spectrum = DecompositionFactory_DDRM.eig(size, false, true);
            boolean found = Double.isFinite(largest) && spectrum.decompose(matrix);
            Arrays.setAll(values, i -> found ? spectrum.getEigenvalue(i).real : Double.NaN);
            Arrays.sort(values);
        }
        return values;
    }
}
