package io.costate.algorithms.riccati;

import java.util.Arrays;

/**
 * The eliminations of a segment's fronts, in order, and their replay on a vector. Storage grows to the most that any
 * factorization has needed.
 */
final class Pivots {
    /** Before its multipliers, a record has the unknown, its partner, the partner's sign, the inverse, and a share. */
    private static final int HEADER = 5;

    private double[] records = new double[0];
    private int end;
    private int cursor;

    static void swap(double[] values, int a, int b) {
        double held = values[a];
        values[a] = values[b];
        values[b] = held;
    }

    void clear() {
        end = 0;
    }

    /** Records that an unknown was moved to place {@code last}, where it had this row and pivot. */
    void add(int unknown, int partner, double sign, double[] row, int last, double inverse) {
        if (end + HEADER + last > records.length) {
            records = Arrays.copyOf(records, Math.addExact(end + HEADER + last, end / 2));
        }
        records[end] = unknown;
        records[end + 1] = partner;
        records[end + 2] = sign;
        records[end + 3] = inverse;
        for (int j = 0; j < last; j++) {
            records[end + HEADER + j] = row[j] * inverse;
        }
        end += HEADER + last;
    }

    /** Goes back to the first elimination. */
    void rewind() {
        cursor = 0;
    }

    /** Applies the next front's eliminations to its right-hand side, and keeps each pivot's share of the solution. */
    void reduce(double[] rhs, int size, int kept) {
        for (int last = size - 1; last >= kept; last--) {
            int unknown = (int) records[cursor];
            rhs[unknown] += records[cursor + 2] * rhs[(int) records[cursor + 1]];
            swap(rhs, unknown, last);
            double value = rhs[last];
            records[cursor + 4] = value * records[cursor + 3];
            cursor += HEADER;
            for (int j = 0; j < last; j++) {
                rhs[j] -= records[cursor + j] * value;
            }
            cursor += last;
        }
    }

    int end() {
        return end;
    }

    /** Undoes the eliminations that end at {@code at}: extends the kept unknowns' values, with so much of each share. */
    void expand(int at, double shares, double[] solution, int size, int kept) {
        int record = at;
        for (int last = kept; last < size; last++) {
            record -= HEADER + last;
            double value = shares == 0 ? 0 : shares * records[record + 4];
            for (int j = 0; j < last; j++) {
                value -= records[record + HEADER + j] * solution[j];
            }
            solution[last] = value;
            int unknown = (int) records[record];
            swap(solution, unknown, last);
            solution[(int) records[record + 1]] += records[record + 2] * solution[unknown];
        }
    }
}
