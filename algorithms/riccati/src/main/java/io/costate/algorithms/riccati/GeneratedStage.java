package io.costate.algorithms.riccati;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Op;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One stage of the recursion written as formulas, so that it compiles to straight-line code with the known zeros folded
 * away. The front is ordered (states, carried, equalities, controls), and is eliminated from its end without pivoting.
 */
final class GeneratedStage {
    /** The kernels' buffers. A stage's FACTORS are V, then each pivot's row; its VECTORS are v, then each pivot's share. */
    static final int FACTORS = 0;

    static final int JACOBIAN = 1;
    static final int WEIGHTS = 2;
    static final int HESSIAN = 3;
    static final int PRIMAL_SHIFT = 4;
    static final int DUAL_SHIFT = 5;
    static final int GROWTH = 6;
    static final int VECTORS = 7;
    static final int RY = 8;
    static final int X = 9;
    static final int DY = 10;
    static final int CARRIED = 11;
    static final int BUFFERS = 12;

    private final StageBlocks blocks;
    private final StageShape shape;
    private final int carried;
    private final int kept;
    private final int size;

    /** For each pivot, where its inverse (on the diagonal) and its multipliers are stored, or -1 for a zero. */
    private final int[][] offsets;

    private final int factorStride;
    private final Kernels kernels;

    /**
     * The three loops, for one thread.
     *
     * @param factor also stores in GROWTH, for each pivot, the size of its terms and its row divided by the pivot itself
     * @param backward reads rx from X
     * @param forward reads and writes dx in X
     */
    record Kernels(Kernel factor, Kernel backward, Kernel forward) {
        Optional<Kernels> copy() {
            return factor.copy()
                    .flatMap(f -> backward.copy().flatMap(b -> forward.copy().map(g -> new Kernels(f, b, g))));
        }
    }

    GeneratedStage(StageBlocks blocks, int carried, Context context) {
        this.blocks = blocks;
        this.shape = blocks.shape();
        this.carried = carried;
        kept = shape.states() + carried;
        size = kept + shape.equalities() + shape.controls();
        offsets = new int[size][size];
        // The zeros of the factors fix the stride that the kernel needs, so a first pass only finds them.
        factorStride = writeFactor(spec("sizing", 0, -1), 0);
        KernelSpec factorSpec = spec("riccatiFactor", factorStride, -1);
        writeFactor(factorSpec, factorStride);
        kernels = new Kernels(
                context.compile(factorSpec), context.compile(backwardSpec()), context.compile(forwardSpec()));
    }

    private KernelSpec spec(String name, int factors, int direction) {
        int[] strides = new int[BUFFERS];
        strides[FACTORS] = factors;
        strides[JACOBIAN] = shape.jacobian().varying();
        strides[HESSIAN] = shape.hessian().varying();
        strides[VECTORS] = size;
        IntStream.of(PRIMAL_SHIFT, X).forEach(buffer -> strides[buffer] = shape.variables());
        IntStream.of(WEIGHTS, DUAL_SHIFT, RY, DY).forEach(buffer -> strides[buffer] = shape.rows());
        Arrays.setAll(strides, buffer -> direction * strides[buffer]);
        strides[GROWTH] = pivots();
        return new KernelSpec(name, strides);
    }

    /** Eliminates the front, and returns how many numbers a stage stores. */
    private int writeFactor(KernelSpec spec, int stride) {
        Expr[][] front = ownTerms(spec);
        Expr[] magnitudes =
                IntStream.range(0, size).mapToObj(i -> abs(front[i][i])).toArray(Expr[]::new);
        addCostToGo(spec, stride, front);
        int offset = CostToGo.packed(kept, 0);
        for (int p = size - 1; p >= kept; p--) {
            Expr inverse = Expr.ONE.over(front[p][p]);
            Expr magnitude = magnitudes[p].plus(abs(front[p][p]));
            offsets[p][p] = offset;
            spec.store(FACTORS, offset++, inverse);
            for (int i = 0; i < p; i++) {
                offsets[p][i] = front[p][i].is(0) ? -1 : offset++;
                if (offsets[p][i] >= 0) {
                    Expr multiplier = front[p][i].times(inverse);
                    spec.store(FACTORS, offsets[p][i], multiplier);
                    magnitude = magnitude.plus(abs(front[p][i]));
                    magnitudes[i] = magnitudes[i].plus(abs(multiplier.times(front[p][i])));
                    for (int j = 0; j <= i; j++) {
                        front[i][j] = front[i][j].minus(multiplier.times(front[p][j]));
                    }
                }
            }
            spec.store(GROWTH, p - kept, magnitude.times(inverse));
        }
        for (int i = 0; i < kept; i++) {
            for (int j = 0; j <= i; j++) {
                spec.store(FACTORS, CostToGo.packed(i, j), front[i][j]);
            }
        }
        return offset;
    }

    /** Returns the lower triangle of the stage's Hessian with its shift and its rows. */
    private Expr[][] ownTerms(KernelSpec spec) {
        Expr[][] front = new Expr[size][size];
        Arrays.stream(front).forEach(row -> Arrays.fill(row, Expr.ZERO));
        for (int j = 0; j < shape.variables(); j++) {
            add(front, place(j), place(j), spec.load(PRIMAL_SHIFT, j));
        }
        Pattern hessian = shape.hessian();
        for (int e = 0; e < hessian.size(); e++) {
            add(front, place(hessian.row(e)), place(hessian.column(e)), entry(spec, HESSIAN, hessian, e));
        }
        for (int i = 0; i < blocks.constraints(); i++) {
            Expr weight = spec.load(WEIGHTS, shape.transitions() + i);
            int[] row = blocks.constraintRow(i);
            for (int a = 0; a < row.length; a++) {
                for (int b = 0; b <= a; b++) {
                    Expr term = weight.times(jacobian(spec, row[a])).times(jacobian(spec, row[b]));
                    add(front, placeOfColumn(row[a]), placeOfColumn(row[b]), term);
                }
                if (i < shape.equalities()) {
                    add(front, kept + i, placeOfColumn(row[a]), jacobian(spec, row[a]));
                }
            }
            if (i < shape.equalities()) {
                Expr dual = spec.load(DUAL_SHIFT, shape.transitions() + i);
                add(front, kept + i, kept + i, dual.over(weight.times(dual).minus(1)));
            }
        }
        return front;
    }

    /** Adds G'VG, with the carried unknowns passed through. */
    private void addCostToGo(KernelSpec spec, int stride, Expr[][] front) {
        for (int j = 0; j < shape.variables(); j++) {
            Expr[] product = new Expr[kept];
            for (int i = 0; i < kept; i++) {
                int row = i;
                product[i] = transitionColumnTimes(spec, j, r -> spec.load(FACTORS, stride + CostToGo.packed(row, r)));
            }
            for (int i = 0; i <= j; i++) {
                add(front, place(j), place(i), transitionColumnTimes(spec, i, r -> product[r]));
            }
            for (int d = shape.states(); d < kept; d++) {
                add(front, place(j), d, product[d]);
            }
        }
        for (int d = shape.states(); d < kept; d++) {
            for (int e = shape.states(); e <= d; e++) {
                add(front, d, e, spec.load(FACTORS, stride + CostToGo.packed(d, e)));
            }
        }
    }

    private KernelSpec backwardSpec() {
        KernelSpec spec = spec("riccatiBackward", factorStride, -1);
        // With x+ = G w - ry, the next stage's linear term becomes q = v + V (ry, 0).
        Expr[] q = new Expr[kept];
        Arrays.setAll(
                q,
                i -> nextRowTimes(spec, i, shape.states(), j -> spec.load(RY, j))
                        .plus(spec.load(VECTORS, size + i)));
        Expr[] rhs = new Expr[size];
        System.arraycopy(q, shape.states(), rhs, shape.states(), carried);
        for (int j = 0; j < shape.variables(); j++) {
            rhs[place(j)] = spec.load(X, j).plus(transitionColumnTimes(spec, j, r -> q[r]));
        }
        for (int i = 0; i < blocks.constraints(); i++) {
            Expr ry = spec.load(RY, shape.transitions() + i);
            Expr force = spec.load(WEIGHTS, shape.transitions() + i).times(ry);
            for (int e : blocks.constraintRow(i)) {
                rhs[placeOfColumn(e)] =
                        rhs[placeOfColumn(e)].plus(jacobian(spec, e).times(force));
            }
            if (i < shape.equalities()) {
                rhs[kept + i] = ry;
            }
        }
        for (int p = size - 1; p >= kept; p--) {
            for (int i = 0; i < p; i++) {
                rhs[i] = rhs[i].minus(stored(spec, p, i).times(rhs[p]));
            }
            rhs[p] = rhs[p].times(stored(spec, p, p));
        }
        IntStream.range(0, size).forEach(i -> spec.store(VECTORS, i, rhs[i]));
        return spec;
    }

    private KernelSpec forwardSpec() {
        KernelSpec spec = spec("riccatiForward", factorStride, 1);
        Expr[] s = new Expr[size];
        for (int i = 0; i < kept; i++) {
            s[i] = i < shape.states() ? spec.load(X, i) : spec.load(CARRIED, i - shape.states());
        }
        for (int p = kept; p < size; p++) {
            s[p] = spec.load(VECTORS, p);
            for (int i = p - 1; i >= 0; i--) {
                s[p] = s[p].minus(stored(spec, p, i).times(s[i]));
            }
        }
        // Each row's residual: x+ for a transition, and C w - r for the others.
        Expr[] residuals = new Expr[shape.rows()];
        Arrays.setAll(residuals, i -> spec.load(RY, i).negate());
        Pattern pattern = shape.jacobian();
        for (int j = 0; j < shape.variables(); j++) {
            for (int e = 0; e < pattern.size(); e++) {
                if (pattern.column(e) == j) {
                    residuals[pattern.row(e)] =
                            residuals[pattern.row(e)].plus(jacobian(spec, e).times(s[place(j)]));
                }
            }
            if (j >= shape.states()) {
                spec.store(X, j, s[place(j)]);
            }
        }
        for (int i = 0; i < shape.transitions(); i++) {
            spec.store(X, shape.variables() + i, residuals[i]);
            Expr slope = nextRowTimes(spec, i, kept, j -> j < shape.states() ? residuals[j] : s[j]);
            spec.store(DY, i, slope.minus(spec.load(VECTORS, size + i)));
        }
        for (int i = 0; i < blocks.constraints(); i++) {
            int row = shape.transitions() + i;
            Expr folded = spec.load(WEIGHTS, row).times(residuals[row]);
            spec.store(DY, row, i < shape.equalities() ? folded.plus(s[kept + i]) : folded);
        }
        return spec;
    }

    /** Returns the first terms of row i of the next stage's V, times a vector. */
    private Expr nextRowTimes(KernelSpec spec, int i, int terms, IntFunction<Expr> vector) {
        Expr sum = Expr.ZERO;
        for (int j = 0; j < terms; j++) {
            sum = sum.plus(
                    spec.load(FACTORS, factorStride + CostToGo.packed(i, j)).times(vector.apply(j)));
        }
        return sum;
    }

    private Expr transitionColumnTimes(KernelSpec spec, int j, IntFunction<Expr> vector) {
        Expr sum = Expr.ZERO;
        for (int e : blocks.transitionColumn(j)) {
            sum = sum.plus(jacobian(spec, e).times(vector.apply(shape.jacobian().row(e))));
        }
        return sum;
    }

    private Expr stored(KernelSpec spec, int pivot, int column) {
        return offsets[pivot][column] < 0 ? Expr.ZERO : spec.load(FACTORS, offsets[pivot][column]);
    }

    private Expr jacobian(KernelSpec spec, int e) {
        return entry(spec, JACOBIAN, shape.jacobian(), e);
    }

    private static Expr entry(KernelSpec spec, int buffer, Pattern pattern, int e) {
        return e < pattern.varying() ? spec.load(buffer, e) : Expr.constant(pattern.constant(e));
    }

    /** Returns the place in the front of the stage's variable j. */
    private int place(int j) {
        return j < shape.states() ? j : j + carried + shape.equalities();
    }

    private int placeOfColumn(int e) {
        return place(shape.jacobian().column(e));
    }

    private static void add(Expr[][] front, int i, int j, Expr term) {
        front[Math.max(i, j)][Math.min(i, j)] = front[Math.max(i, j)][Math.min(i, j)].plus(term);
    }

    private static Expr abs(Expr value) {
        return Expr.of(Op.ABS, value);
    }

    /** Back-substitutes a change in the states through the factors that begin at {@code start}. */
    void feedback(double[] factors, int start, double[] change, double[] front) {
        Arrays.fill(front, 0);
        System.arraycopy(change, 0, front, 0, shape.states());
        for (int p = kept; p < size; p++) {
            for (int i = 0; i < p; i++) {
                front[p] -= offsets[p][i] < 0 ? 0 : factors[start + offsets[p][i]] * front[i];
            }
        }
        System.arraycopy(front, size - shape.controls(), change, shape.states(), shape.controls());
    }

    /** Returns the size of the cost to go. */
    int kept() {
        return kept;
    }

    int pivots() {
        return size - kept;
    }

    int factorStride() {
        return factorStride;
    }

    int vectorStride() {
        return size;
    }

    Kernels kernels() {
        return kernels;
    }
}
