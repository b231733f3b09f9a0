package io.costate.algorithms.riccati;

import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A stage's Jacobian sorted for the recursion: G, where x+ = G w, by columns, and the other rows C by rows. */
final class StageBlocks {
    private static final int FEWEST_FOR_KERNELS = 8;

    private final StageShape shape;
    private final int[][] transitionColumns;
    private final int[][] constraintRows;

    StageBlocks(StageShape shape) {
        this.shape = shape;
        Pattern jacobian = shape.jacobian();
        List<IntStream.Builder> columns =
                Stream.generate(IntStream::builder).limit(shape.variables()).toList();
        List<IntStream.Builder> rows = Stream.generate(IntStream::builder)
                .limit(shape.rows() - shape.transitions())
                .toList();
        for (int e = 0; e < jacobian.size(); e++) {
            if (jacobian.row(e) >= shape.transitions()) {
                rows.get(jacobian.row(e) - shape.transitions()).add(e);
            } else if (jacobian.column(e) < shape.variables()) {
                columns.get(jacobian.column(e)).add(e);
            }
        }
        transitionColumns = columns.stream().map(b -> b.build().toArray()).toArray(int[][]::new);
        constraintRows = rows.stream().map(b -> b.build().toArray()).toArray(int[][]::new);
    }

    StageShape shape() {
        return shape;
    }

    /** Returns the Jacobian's entries in column j of G. */
    int[] transitionColumn(int j) {
        return transitionColumns[j];
    }

    /** Returns the number of rows of C. */
    int constraints() {
        return constraintRows.length;
    }

    /** Returns the Jacobian's entries in row i of C. */
    int[] constraintRow(int i) {
        return constraintRows[i];
    }

    /** Tells whether the stage's own controls might meet its equalities. */
    boolean controlsReachEqualities() {
        return shape.equalities() <= shape.controls()
                && Arrays.stream(constraintRows, 0, shape.equalities())
                        .allMatch(row -> Arrays.stream(row)
                                .anyMatch(e -> shape.jacobian().column(e) >= shape.states()));
    }

    long transitionEntries() {
        return Arrays.stream(transitionColumns)
                .mapToLong(column -> column.length)
                .sum();
    }

    /** Tells whether the stage is large enough for the dense kernels. */
    boolean isLarge() {
        return shape.transitions() == shape.states() && shape.states() >= FEWEST_FOR_KERNELS;
    }

    /** Estimates the operations of one factorization. */
    long operations(int carried) {

        long folds = Arrays.stream(constraintRows)
                .mapToLong(row -> (long) row.length * row.length)
                .sum();
        long pivots = (long) shape.controls() + shape.equalities();
        long front = pivots + shape.states() + carried;
        return transitionEntries() * (2L * (shape.transitions() + carried) + shape.variables())
                + folds
                + (pivots + 1) * front * front;
    }

    boolean hasFiniteConstants() {
        return Stream.of(shape.jacobian(), shape.hessian())
                .allMatch(p -> IntStream.range(p.varying(), p.size()).allMatch(e -> Double.isFinite(p.constant(e))));
    }
}
