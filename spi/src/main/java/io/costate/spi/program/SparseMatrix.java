package io.costate.spi.program;

import io.costate.spi.plugin.Tools;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A matrix with a fixed pattern and changing values. {@link StageLayout} makes those that repeat stage by stage. It
 * serves one thread. In a product, the two vectors must be distinct arrays, and may be longer than needed.
 */
public final class SparseMatrix {
    private final int rows;
    private final int columns;
    private final Tile[] tiles;
    private final double[] values;
    private final Optional<Tools> tools;

    /** Each tile's product in each form, made when it is first needed. */
    private final Map<Product.Form, Product[]> products = new EnumMap<>(Product.Form.class);

    /** Receives the entries of a matrix. */
    public interface Visitor {
        void visit(int row, int column, double value);
    }

    SparseMatrix(int rows, int columns, List<Tile> tiles, Optional<Tools> tools) {
        this.tools = tools;
        this.rows = rows;
        this.columns = columns;
        this.tiles = tiles.toArray(Tile[]::new);
        this.values = new double[tiles.get(tiles.size() - 1).endOfValues()];
    }

    /** Makes a matrix of one block. */
    public static SparseMatrix of(int rows, int columns, Pattern pattern) {
        Tile.Axis origin = new Tile.Axis(0, 0);
        return new SparseMatrix(rows, columns, List.of(new Tile(pattern, 1, 0, origin, origin)), Optional.empty());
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
        add(Product.Form.PLAIN, x, out);
    }

    /** Adds A' y to out. */
    public void transposeMultiplyAdd(double[] y, double[] out) {
        add(Product.Form.TRANSPOSED, y, out);
    }

    /** Adds S x to out, where S is the symmetric matrix of which this is the lower triangle. */
    public void symmetricMultiplyAdd(double[] x, double[] out) {
        add(Product.Form.SYMMETRIC, x, out);
    }

    void add(Product.Form form, double[] x, double[] out) {
        Product[] ofTiles = products.get(form);
        if (ofTiles == null) {
            ofTiles = Arrays.stream(tiles)
                    .map(tile -> new Product(tile, form, values, tools))
                    .toArray(Product[]::new);
            products.put(form, ofTiles);
        }
        for (Product product : ofTiles) {
            product.add(x, out);
        }
    }
}
