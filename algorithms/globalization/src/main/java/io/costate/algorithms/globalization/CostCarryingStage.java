package io.costate.algorithms.globalization;

import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.stream.IntStream;

/**
 * The sparsity of a stage without its inequalities and with one more state q, the cost so far, after its own. The
 * barrier on the total cost would otherwise couple all stages.
 */
final class CostCarryingStage {
    final StageShape original;
    final StageShape shape;

    /** The original's varying Jacobian entries that belong to transitions. The gradient of q's increment follows them. */
    final int[] transitionEntries;

    /** The original's Jacobian entries in each inequality. */
    final int[][] inequalityEntries;

    private final boolean isFirst;
    private final int[][] hessianSlots;

    CostCarryingStage(StageShape original, boolean isFirst, boolean isLast) {
        this.original = original;
        this.isFirst = isFirst;
        Pattern jacobian = original.jacobian();
        transitionEntries = IntStream.range(0, jacobian.varying())
                .filter(e -> jacobian.row(e) < original.transitions())
                .toArray();
        inequalityEntries = IntStream.range(original.transitions(), original.rows())
                .mapToObj(row -> IntStream.range(0, jacobian.size())
                        .filter(e -> jacobian.row(e) == row)
                        .toArray())
                .toArray(int[][]::new);
        int width = place(original.variables());
        hessianSlots = new int[width][width];
        shape = new StageShape(
                place(original.states()),
                original.controls(),
                isLast ? 0 : original.transitions() + 1,
                0,
                0,
                isLast ? Pattern.builder().build() : jacobianPattern(),
                hessianPattern(isLast));
    }

    /** Returns the new index of one of the original's columns. */
    int place(int column) {
        return column < original.states() || isFirst ? column : column + 1;
    }

    /** Returns the index of q, in any stage but the first. */
    int costState() {
        return original.states();
    }

    /** Returns where the Hessian stores the entry of two new indices. */
    int hessianSlot(int i, int j) {
        return hessianSlots[Math.max(i, j)][Math.min(i, j)];
    }

    private Pattern jacobianPattern() {
        Pattern from = original.jacobian();
        Pattern.Builder to = Pattern.builder();
        for (int e : transitionEntries) {
            to.varying(from.row(e), place(from.column(e)));
        }
        for (int e = from.varying(); e < from.size(); e++) {
            if (from.row(e) < original.transitions()) {
                to.constant(from.row(e), place(from.column(e)), from.constant(e));
            }
        }
        int row = original.transitions();
        IntStream.range(0, original.variables()).forEach(j -> to.varying(row, place(j)));
        if (!isFirst) {
            to.constant(row, costState(), 1);
        }
        return to.constant(row, place(original.variables()) + row, -1).build();
    }

    private Pattern hessianPattern(boolean isDense) {
        boolean[][] used = new boolean[hessianSlots.length][hessianSlots.length];
        Pattern hessian = original.hessian();
        for (int e = 0; e < hessian.size(); e++) {
            used[place(hessian.row(e))][place(hessian.column(e))] = true;
        }
        for (int[] entries : inequalityEntries) {
            for (int a : entries) {
                for (int b : entries) {
                    used[place(original.jacobian().column(a))][
                            place(original.jacobian().column(b))] = true;
                }
            }
        }
        Pattern.Builder to = Pattern.builder();
        int slots = 0;
        for (int i = 0; i < used.length; i++) {
            for (int j = 0; j <= i; j++) {
                if (isDense || i == j || used[i][j]) {
                    to.varying(i, j);
                    hessianSlots[i][j] = slots++;
                }
            }
        }
        return to.build();
    }
}
