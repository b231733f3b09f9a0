package io.costate.spi.program;

import java.util.List;

/** A matrix with a fixed pattern and changing values. {@link StageLayout} makes those that repeat stage by stage. */
public final class SparseMatrix {
    private final int rows;
    private final int columns;
    private final Tile[] tiles;
    private final double[] values;

    /** Receives the entries of a matrix. */
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    SparseMatrix(int rows, int columns, List<Tile> tiles) {
        this.rows = rows;
        this.columns = columns;
        this.tiles = tiles.toArray(Tile[]::new);
        this.values = new double[tiles.get(tiles.size() - 1).endOfValues()];
    }

    /** Makes a matrix of one block. */
    public static SparseMatrix of(int rows, int columns, Pattern pattern) {
        Tile.Axis origin = new Tile.Axis(0, 0);
        return new SparseMatrix(rows, columns, List.of(new Tile(pattern, 1, 0, origin, origin)));
    }

    public int rows() {
        return rows;
    }

    public int columns() {
        return columns;
    }

    /** Returns the values of the varying entries, block after block; not a copy. */
    public double[] values() {
        return values;
    }

    /** Returns the pattern of the whole matrix, whose varying entries are in the order of {@link #values}. */
    public Pattern pattern() {
        Pattern.Builder whole = Pattern.builder();
        for (Tile tile : tiles) {
            tile.addTo(whole);
        }
        return whole.build();
    }

    /** Visits every entry, block after block, each in the order of its pattern. */
    public void forEach(Visitor visitor) {
        for (Tile tile : tiles) {
            tile.forEach(values, visitor);
        }
    }

    /** Adds A x to out. */
    public void multiplyAdd(double[] x, double[] out) {
        for (Tile tile : tiles) {
            tile.multiplyAdd(values, false, true, x, out);
        }
    }

    /** Adds A' y to out. */
    public void transposeMultiplyAdd(double[] y, double[] out) {
        for (Tile tile : tiles) {
            tile.multiplyAdd(values, true, true, y, out);
        }
    }

    /** Adds S x to out, where S is the symmetric matrix of which this is the lower triangle. */
    public void symmetricMultiplyAdd(double[] x, double[] out) {
        for (Tile tile : tiles) {
            tile.multiplyAdd(values, false, true, x, out);
            tile.multiplyAdd(values, true, false, x, out);
        }
    }
}
