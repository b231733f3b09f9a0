package io.costate.algorithms.dense;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/**
 * A symmetric scaling after which no entry is much above 1, and some permutation has all its entries near 1.
 *
 * <p>Scaling each row's largest entry to 1 is not enough. Where a state's barrier term is 1e14, it shrinks that state's
 * column by 1e-7, and can leave the transition that defines the state all but equal to another row. So the scales are
 * the prices u, v of the assignment of rows to columns with the largest product, for which u_i + v_j <= -log|a_ij|,
 * with equality on the assignment. For a symmetric matrix, s_i = exp((u_i + v_i)/2) has the same property.
 */
final class Equilibration {
    private static final int NONE = -1;

    private final int size;
    private final double[] rowPrices;
    private final double[] columnPrices;
    private final int[] rowOfColumn;
    private final double[] distances;
    private final int[] previousColumns;
    private final boolean[] reached;
    private final int[] exponents;

    Equilibration(int size) {
        this.size = size;
        rowPrices = new double[size];
        columnPrices = new double[size];
        rowOfColumn = new int[size];
        distances = new double[size];
        previousColumns = new int[size];
        reached = new boolean[size];
        exponents = new int[size];
    }

    /** Finds the scales. Returns false if there is no assignment, so that the zeros alone make the matrix singular. */
    boolean fit(DMatrixRMaj matrix) {
        // Prices move only as far as they must from this start, which divides a_ij by sqrt(max_i max_j).
        for (int row = 0; row < size; row++) {
            double largest = Double.MIN_VALUE;
            for (int column = 0; column < size; column++) {
                largest = Math.max(largest, Math.abs(matrix.get(row, column)));
            }
            rowPrices[row] = -Math.log(largest) / 2;
            columnPrices[row] = rowPrices[row];
        }
        Arrays.fill(rowOfColumn, NONE);
        for (int row = 0; row < size; row++) {
            int freeColumn = shortestPath(matrix, row);
            if (freeColumn == NONE) {
                return false;
            }
            reassign(row, freeColumn);
        }
        for (int i = 0; i < size; i++) {
            exponents[i] = (int) Math.round((rowPrices[i] + columnPrices[i]) / (2 * Math.log(2)));
        }
        return true;
    }

    /** Finds the nearest free column by Dijkstra's method, with the reduced costs -log|a_ij| - u_i - v_j as lengths. */
    private int shortestPath(DMatrixRMaj matrix, int firstRow) {
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
        Arrays.fill(reached, false);
        int column = NONE;
        do {
            int row = column == NONE ? firstRow : rowOfColumn[column];
            double start = (column == NONE ? 0 : distances[column]) - rowPrices[row];
            for (int next = 0; next < size; next++) {
                double entry = matrix.unsafe_get(row, next);
                if (entry != 0 && !reached[next]) {
                    double distance = start - Math.log(Math.abs(entry)) - columnPrices[next];
                    if (distance < distances[next]) {
                        distances[next] = distance;
                        previousColumns[next] = column;
                    }
                }
            }
            column = reachNearest();
        } while (column != NONE && rowOfColumn[column] != NONE);
        return column;
    }

    private int reachNearest() {
        int nearest = NONE;
        double least = Double.POSITIVE_INFINITY;
        for (int column = 0; column < size; column++) {
            if (!reached[column] && distances[column] < least) {
                least = distances[column];
                nearest = column;
            }
        }
        if (nearest != NONE) {
            reached[nearest] = true;
        }
        return nearest;
    }

    /** Moves the prices so that the path has no length, and shifts each row on it to the next column. */
    private void reassign(int firstRow, int freeColumn) {
        double length = distances[freeColumn];
        rowPrices[firstRow] += length;
        for (int column = 0; column < size; column++) {
            if (reached[column] && column != freeColumn) {
                rowPrices[rowOfColumn[column]] += length - distances[column];
                columnPrices[column] -= length - distances[column];
            }
        }
        for (int column = freeColumn; column != NONE; column = previousColumns[column]) {
            rowOfColumn[column] = previousColumns[column] == NONE ? firstRow : rowOfColumn[previousColumns[column]];
        }
    }

    /** Replaces A with S A S. */
    void apply(DMatrixRMaj matrix) {
        for (int row = 0; row < size; row++) {
            for (int column = 0; column < size; column++) {
                matrix.set(row, column, Math.scalb(matrix.get(row, column), exponents[row] + exponents[column]));
            }
        }
    }

    /** Replaces x with S x. */
    void apply(double[] vector) {
        for (int i = 0; i < size; i++) {
            vector[i] = Math.scalb(vector[i], exponents[i]);
        }
    }
}
