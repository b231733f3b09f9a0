package io.costate.algorithms.kernels;

/** Covers a product with {@link Tiles}. It needs the Vector API. */
final class Tiling {
    /** AVX-512 has them. So has NEON, but its two lanes keep the loads from being the limit. */
    private static final boolean HAS_32_REGISTERS = Tiles.LANES == 8;

    private Tiling() {}

    static int bits() {
        return Tiles.LANES * Double.SIZE;
    }

    static void combine(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int columns) {
        int j = 0;
        while (j < columns) {
            int vectors = vectors(columns - j);
            switch (vectors) {
                case 1 -> Strips.combine1(out, start, x, first, rows, depth, j);
                case 2 -> Strips.combine2(out, start, x, first, rows, depth, j);
                default -> Strips.combine3(out, start, x, first, rows, depth, j);
            }
            j += vectors * Tiles.LANES;
        }
    }

    /** Goes down one strip of columns after another, so that its part of b stays in the first cache. */
    static void multiply(
            double[][] c,
            double[][] start,
            double[][] a,
            double[][] b,
            int depth,
            int rows,
            int columns,
            boolean isLower) {
        int j = 0;
        while (j < columns) {
            int widest = vectors(columns - j);
            int i = isLower ? j - j % Tiles.ROWS : 0;
            while (i < rows) {
                boolean isTall = HAS_32_REGISTERS && rows - i > Tiles.ROWS;
                int end = i + (isTall ? TallTiles.ROWS : Tiles.ROWS);
                int vectors = isLower ? Math.min(widest, (end - j + Tiles.LANES - 1) / Tiles.LANES) : widest;
                switch (isTall ? -vectors : vectors) {
                    case -3 -> TallTiles.multiply3(c, start, a, b, depth, i, j);
                    case -2 -> TallTiles.multiply2(c, start, a, b, depth, i, j);
                    case -1 -> TallTiles.multiply1(c, start, a, b, depth, i, j);
                    case 1 -> Tiles.multiply1(c, start, a, b, depth, i, j);
                    case 2 -> Tiles.multiply2(c, start, a, b, depth, i, j);
                    default -> Tiles.multiply3(c, start, a, b, depth, i, j);
                }
                i = end;
            }
            j += widest * Tiles.LANES;
        }
    }

    /** Returns the width of the next strip. A single vector is slow, so four are cut into two and two. */
    private static int vectors(int columns) {
        int left = (columns + Tiles.LANES - 1) / Tiles.LANES;
        return left == 4 ? 2 : Math.min(3, left);
    }
}
