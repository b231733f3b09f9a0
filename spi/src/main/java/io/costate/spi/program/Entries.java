package io.costate.spi.program;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Some entries of a block, as terms {@code out[i] += value*x[j]}: in loops, or as a loop body to compile. Immutable. */
final class Entries implements Kernel {
    static final int VALUES = 0;
    static final int X = 1;
    static final int OUT = 2;
    static final int BUFFERS = 3;

    /** Copies that are treated term by term: enough for long loops, few enough to stay in the first cache. */
    private static final int BATCH = 64;

    private final Pattern pattern;
    private final boolean takesMagnitudes;
    private final int outStride;
    private final int xStride;

    /** For each term: its entry, its place in out, and its place in x. */
    private final int[] terms;

    Entries(Pattern pattern, IntPredicate isTaken, Product.Form form, int outStride, int xStride) {
        this.pattern = pattern;
        this.outStride = outStride;
        this.xStride = xStride;
        takesMagnitudes = form.isOfMagnitudes();
        IntStream.Builder all = IntStream.builder();
        for (int e = 0; e < pattern.size(); e++) {
            int row = pattern.row(e);
            int column = pattern.column(e);
            if (isTaken.test(e) && !form.isTransposed()) {
                all.add(e).add(row).add(column);
            }
            if (isTaken.test(e) && (form.isTransposed() || (form == Product.Form.SYMMETRIC && row != column))) {
                all.add(e).add(column).add(row);
            }
        }
        terms = all.build().toArray();
    }

    int size() {
        return terms.length / 3;
    }

    KernelSpec spec() {
        KernelSpec spec = new KernelSpec("product", pattern.varying(), xStride, outStride);
        Map<Integer, Expr> sums = new TreeMap<>();
        for (int t = 0; t < terms.length; t += 3) {
            int e = terms[t];
            Expr value = e < pattern.varying() ? spec.load(VALUES, e) : Expr.constant(pattern.constant(e));
            Expr sum = sums.getOrDefault(terms[t + 1], spec.load(OUT, terms[t + 1]));
            sums.put(terms[t + 1], sum.plus(value.times(spec.load(X, terms[t + 2]))));
        }
        sums.forEach((i, sum) -> spec.store(OUT, i, sum));
        return spec;
    }

    @Override
    public void run(double[][] buffers, int[] starts, int passes) {
        double[] values = buffers[VALUES];
        double[] x = buffers[X];
        double[] out = buffers[OUT];
        if (passes == 1) {
            // A program without stages is one large block.
            for (int t = 0; t < terms.length; t += 3) {
                out[starts[OUT] + terms[t + 1]] +=
                        taken(pattern.value(terms[t], values, starts[VALUES])) * x[starts[X] + terms[t + 2]];
            }
            return;
        }
        int varying = pattern.varying();
        for (int k = 0; k < passes; k += BATCH) {
            int count = Math.min(BATCH, passes - k);
            for (int t = 0; t < terms.length; t += 3) {
                int i = starts[OUT] + k * outStride + terms[t + 1];
                int j = starts[X] + k * xStride + terms[t + 2];
                if (terms[t] < varying) {
                    int v = starts[VALUES] + k * varying + terms[t];
                    for (int n = 0; n < count; n++, i += outStride, j += xStride, v += varying) {
                        out[i] += taken(values[v]) * x[j];
                    }
                } else {
                    double value = taken(pattern.constant(terms[t]));
                    for (int n = 0; n < count; n++, i += outStride, j += xStride) {
                        out[i] += value * x[j];
                    }
                }
            }
        }
    }

    private double taken(double value) {
        return takesMagnitudes ? Math.abs(value) : value;
    }

    @Override
    public Optional<Kernel> copy() {
        return Optional.of(this);
    }
}
