package io.costate.spi.program;

/** Copies of one block along a diagonal of a sparse matrix. */
final class Tile {
    final Pattern pattern;
    final int copies;
    final int firstValue;
    final Axis rows;
    final Axis columns;

    /** Where the copies lie along the rows or the columns. */
    record Axis(int first, int stride) {}

    Tile(Pattern pattern, int copies, int firstValue, Axis rows, Axis columns) {
        this.pattern = pattern;
        this.copies = copies;
        this.firstValue = firstValue;
        this.rows = rows;
        this.columns = columns;
    }

    int endOfValues() {
        return firstValue + copies * pattern.varying();
    }

    void addTo(Pattern.Builder whole) {
        for (int k = 0; k < copies; k++) {
            for (int e = 0; e < pattern.size(); e++) {
                int row = rows.first + k * rows.stride + pattern.row(e);
                int column = columns.first + k * columns.stride + pattern.column(e);
                if (e < pattern.varying()) {
                    whole.varying(row, column);
                } else {
                    whole.constant(row, column, pattern.constant(e));
                }
            }
        }
    }

    void forEach(double[] values, SparseMatrix.Visitor visitor) {
        for (int k = 0; k < copies; k++) {
            int row = rows.first + k * rows.stride;
            int column = columns.first + k * columns.stride;
            int start = firstValue + k * pattern.varying();
            for (int e = 0; e < pattern.size(); e++) {
                visitor.visit(row + pattern.row(e), column + pattern.column(e), pattern.value(e, values, start));
            }
        }
    }
}
