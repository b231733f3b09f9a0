package io.costate.algorithms.riccati;

import io.costate.spi.linear.DenseKernels;
import io.costate.spi.linear.Verdict;
import io.costate.spi.program.StageShape;

/**
 * The lower triangle of a stage's dense symmetric matrix, and its elimination with threshold pivoting. The states stay.
 * Every other unknown is eliminated if its pivot is safe, and carried if not, unless that would carry more unknowns than
 * there are states. So many cannot all be coupled to the states independently, so then a pivot exists or the system is
 * singular.
 */
final class Front {
    /** What is left of a sum below this fraction of its terms is rounding error. */
    private static final double NOISE = 1e-13;

    /** A row has come through all later stages, and has gathered more. */
    private static final double ROW_NOISE = 1e-11;

    static final double CONTROL_GROWTH = 1e8;
    private static final double MULTIPLIER_GROWTH = 1e2;

    /** Bunch and Parlett's bound on a diagonal pivot against the largest entry off the diagonal. */
    private static final double DIAGONAL_SHARE = 0.64;

    private final StageShape shape;
    private final double[][] m;

    /** For each unknown, the largest terms that went into its diagonal entry, and the largest entry of its row. */
    private final double[] diagonalScale;

    private final double[] rowScale;
    private int size;
    private int negatives;

    Front(StageShape shape, int capacity) {
        this.shape = shape;
        m = DenseKernels.matrix(capacity, capacity);
        diagonalScale = new double[capacity];
        rowScale = new double[capacity];
    }

    double[][] matrix() {
        return m;
    }

    /** Notes the size, and the diagonal as it is before the stage's own terms are added. */
    void begin(int newSize) {
        size = newSize;
        negatives = 0;
        for (int i = shape.states(); i < size; i++) {
            diagonalScale[i] = Math.abs(m[i][i]);
        }
    }

    /** Returns, before any elimination, the size below which the pivot of an unknown would be rounding error. */
    double noiseOfPivot(int i) {
        return NOISE * (diagonalScale[i] + Math.abs(m[i][i]));
    }

    /** Eliminates what it can into {@code pivots}, and leaves the rest as the cost to go. */
    Verdict eliminate(Pivots pivots, CostToGo costToGo) {
        int states = shape.states();
        for (int i = states; i < size; i++) {
            diagonalScale[i] = Math.max(diagonalScale[i], Math.abs(m[i][i]));
            rowScale[i] = largestInRow(i);
            // The system's own entries are finite, so the recursion has overflowed, which a shift may mend.
            if (!Double.isFinite(diagonalScale[i] + rowScale[i])) {
                return Verdict.SINGULAR;
            }
        }
        for (int control = shape.variables() - 1; control >= states; control--) {
            if (isSafe(control, CONTROL_GROWTH)) {
                pivot(control, control, 0, pivots);
            }
        }
        while (size > states) {
            int safe = findSafe();
            if (safe >= 0) {
                pivot(safe, safe, 0, pivots);
            } else if (hasVanishedRow()) {
                return Verdict.SINGULAR;
            } else if (size - states <= states) {
                break;
            } else if (!forcePivot(pivots)) {
                return Verdict.SINGULAR;
            }
        }
        costToGo.resize(states, size - states, costToGo.missingNegatives() + shape.equalities() - negatives);
        for (int i = 0; i < size; i++) {
            costToGo.setRow(i, m[i], 0);
        }
        return costToGo.missingNegatives() < 0 ? Verdict.WRONG_INERTIA : Verdict.FACTORED;
    }

    private int findSafe() {
        for (int i = size - 1; i >= shape.states(); i--) {
            if (isSafe(i, MULTIPLIER_GROWTH)) {
                return i;
            }
        }
        return -1;
    }

    /** A pivot is safe if it makes only bounded multipliers, or updates that are bounded against the diagonal. */
    private boolean isSafe(int i, double growth) {
        if (Math.abs(m[i][i]) <= NOISE * diagonalScale[i]) {
            m[i][i] = 0;
            return false;
        }
        double bound = growth * Math.abs(m[i][i]);
        for (int j = 0; j < size; j++) {
            double entry = Math.abs(get(i, j));
            if (entry > bound && entry * entry > bound * Math.abs(m[j][j])) {
                return false;
            }
        }
        return true;
    }

    private boolean hasVanishedRow() {
        for (int i = shape.states(); i < size; i++) {
            if (m[i][i] == 0 && largestInRow(i) <= ROW_NOISE * rowScale[i]) {
                return true;
            }
        }
        return false;
    }

    /** Takes the largest pivot there is. If it lies off the diagonal, adding one unknown to the other moves it there. */
    private boolean forcePivot(Pivots pivots) {
        double largest = 0;
        int row = -1;
        int column = -1;
        for (int i = shape.states(); i < size; i++) {
            for (int j = shape.states(); j <= i; j++) {
                double merit = Math.abs(m[i][j]) * (i == j ? 1 : DIAGONAL_SHARE);
                boolean isNoise = i != j && merit <= NOISE * Math.sqrt(diagonalScale[i] * diagonalScale[j]);
                if (merit > largest && !isNoise) {
                    largest = merit;
                    row = i;
                    column = j;
                }
            }
        }
        if (row >= 0) {
            double sign = m[row][column] * (m[row][row] + m[column][column]) < 0 ? -1 : 1;
            pivot(row, column, row == column ? 0 : sign, pivots);
        }
        return row >= 0;
    }

    /** Adds {@code sign} times unknown {@code partner} to unknown i, moves i to the end, and eliminates it. */
    private void pivot(int i, int partner, double sign, Pivots pivots) {
        if (sign != 0) {
            double diagonal = m[i][i] + 2 * sign * get(i, partner) + m[partner][partner];
            for (int j = 0; j < size; j++) {
                set(i, j, get(i, j) + sign * get(partner, j));
            }
            m[i][i] = diagonal;
        }
        swap(i, size - 1);
        size--;
        double[] pivotRow = m[size];
        double inverse = 1 / pivotRow[size];
        negatives += inverse < 0 ? 1 : 0;
        pivots.add(i, partner, sign, pivotRow, size, inverse);
        for (int j = 0; j < size; j++) {
            if (pivotRow[j] != 0) {
                Rows.addMultiple(m[j], j + 1, -pivotRow[j] * inverse, pivotRow);
                diagonalScale[j] = Math.max(diagonalScale[j], Math.abs(pivotRow[j] * pivotRow[j] * inverse));
            }
        }
    }

    private void swap(int a, int b) {
        if (a == b) {
            return;
        }
        for (int j = 0; j < size; j++) {
            if (j != a && j != b) {
                double held = get(a, j);
                set(a, j, get(b, j));
                set(b, j, held);
            }
        }
        double diagonal = m[a][a];
        m[a][a] = m[b][b];
        m[b][b] = diagonal;
        Pivots.swap(diagonalScale, a, b);
        Pivots.swap(rowScale, a, b);
    }

    /** Returns the largest magnitude off the diagonal, or NaN. */
    private double largestInRow(int i) {
        double largest = 0;
        for (int j = 0; j < size; j++) {
            largest = j == i ? largest : Math.max(largest, Math.abs(get(i, j)));
        }
        return largest;
    }

    private double get(int i, int j) {
        return i >= j ? m[i][j] : m[j][i];
    }

    private void set(int i, int j, double value) {
        m[Math.max(i, j)][Math.min(i, j)] = value;
    }
}
