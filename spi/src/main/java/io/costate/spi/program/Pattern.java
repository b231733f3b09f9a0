package io.costate.spi.program;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The nonzero entries of a block, each at a place of its own. The first {@link #varying} ones have stored values. The
 * others are the same at every point and in every copy of the block, and are held here. Immutable.
 */
public final class Pattern {
    private final int[] rows;
    private final int[] columns;
    private final double[] constants;
    private final int varying;

    private Pattern(Builder builder) {
        rows = IntStream.concat(builder.rows.build(), builder.constantRows.build())
                .toArray();
        columns = IntStream.concat(builder.columns.build(), builder.constantColumns.build())
                .toArray();
        constants = builder.constants.build().toArray();
        varying = rows.length - constants.length;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Returns the number of entries. */
    public int size() {
        return rows.length;
    }

    /** Returns the number of entries with stored values. */
    public int varying() {
        return varying;
    }

    /** Returns the row of an entry, counted within the block from 0; likewise {@link #column}. */
    public int row(int entry) {
        return rows[entry];
    }

    public int column(int entry) {
        return columns[entry];
    }

    /** Returns the value of an entry at or beyond {@link #varying}. */
    public double constant(int entry) {
        return constants[entry - varying];
    }

    /** Returns the value of any entry, in the copy of the block whose stored values begin at {@code start}. */
    public double value(int entry, double[] stored, int start) {
        return entry < varying ? stored[start + entry] : constants[entry - varying];
    }

    /** Collects entries for one pattern. Varying ones keep their order. */
    public static final class Builder {
        private final IntStream.Builder rows = IntStream.builder();
        private final IntStream.Builder columns = IntStream.builder();
        private final IntStream.Builder constantRows = IntStream.builder();
        private final IntStream.Builder constantColumns = IntStream.builder();
        private final DoubleStream.Builder constants = DoubleStream.builder();

        private Builder() {}

        /** Adds an entry whose value is stored for each copy of the block. */
        public Builder varying(int row, int column) {
            rows.add(row);
            columns.add(column);
            return this;
        }

        /** Adds an entry that has this value at every point and in every copy. */
        public Builder constant(int row, int column, double value) {
            constantRows.add(row);
            constantColumns.add(column);
            constants.add(value);
            return this;
        }

        public Pattern build() {
            return new Pattern(this);
        }
    }
}
