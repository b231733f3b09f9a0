package io.costate.algorithms.globalization;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Program;
import io.costate.spi.program.Segment;
import io.costate.spi.program.SparseMatrix;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.StageShape;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sparsity of a program with one more variable v for each soft row. In a staged program the v are further controls
 * of their stage, so the chain stays a chain. A transition that only copies a variable or sets a constant stays hard.
 */
final class ElasticLayout {
    final int[] placeOfX;
    final int[] placeOfV;
    final int[] softRows;
    private final @Nullable StageLayout layout;
    private final Supplier<Derivatives> storage;

    /** For each stored value of the Hessian, the original's stored value that it is, or -1 for the curvature in v. */
    private final int[] hessianSources;

    ElasticLayout(Program original, Derivatives derivatives) {
        StageLayout staged = original.layout().orElse(null);
        // A program without stages is handled as a single stage of controls and inequalities.
        StageLayout stages = staged != null ? staged : singleStage(derivatives);
        IntStream.Builder xs = IntStream.builder();
        IntStream.Builder vs = IntStream.builder();
        IntStream.Builder rows = IntStream.builder();
        IntStream.Builder hessian = IntStream.builder();
        StageLayout.Builder builder = StageLayout.builder();
        int place = 0;
        for (Segment segment : stages.segments()) {
            StageShape shape = segment.shape();
            int[] soft = softRows(shape);
            builder.add(widen(shape, soft), segment.count());
            for (int k = 0; k < segment.count(); k++) {
                IntStream.range(place, place + shape.variables()).forEach(xs);
                place += shape.variables();
                IntStream.range(segment.hessianValue(k), segment.hessianValue(k + 1))
                        .forEach(hessian);
                for (int row : soft) {
                    vs.add(place++);
                    rows.add(segment.row(k) + row);
                    hessian.add(-1);
                }
            }
        }
        placeOfX = xs.build().toArray();
        placeOfV = vs.build().toArray();
        softRows = rows.build().toArray();
        hessianSources = hessian.build().toArray();
        StageLayout widened = builder.build();
        layout = staged == null ? null : widened;
        storage = widened::newDerivatives;
    }

    private static StageLayout singleStage(Derivatives derivatives) {
        SparseMatrix jacobian = derivatives.jacobian();
        StageShape shape = new StageShape(
                0,
                jacobian.columns(),
                0,
                0,
                jacobian.rows(),
                jacobian.pattern(),
                derivatives.hessian().pattern());
        return StageLayout.builder().add(shape, 1).build();
    }

    private static int[] softRows(StageShape shape) {
        Pattern jacobian = shape.jacobian();
        int[] terms = new int[shape.rows()];
        for (int e = 0; e < jacobian.size(); e++) {
            terms[jacobian.row(e)] += e < jacobian.varying() ? 2 : 1;
        }
        return IntStream.range(0, shape.rows())
                .filter(row -> row >= shape.transitions() || terms[row] > 2)
                .toArray();
    }

    private static StageShape widen(StageShape shape, int[] soft) {
        int width = shape.variables();
        Pattern.Builder jacobian = copyOf(shape.jacobian(), column -> column < width ? column : column + soft.length);
        Pattern.Builder hessian = copyOf(shape.hessian(), column -> column);
        for (int n = 0; n < soft.length; n++) {
            jacobian.constant(soft[n], width + n, -1);
            hessian.varying(width + n, width + n);
        }
        return new StageShape(
                shape.states(),
                shape.controls() + soft.length,
                shape.transitions(),
                shape.equalities(),
                shape.inequalities(),
                jacobian.build(),
                hessian.build());
    }

    private static Pattern.Builder copyOf(Pattern pattern, IntUnaryOperator column) {
        Pattern.Builder copy = Pattern.builder();
        for (int e = 0; e < pattern.size(); e++) {
            if (e < pattern.varying()) {
                copy.varying(pattern.row(e), column.applyAsInt(pattern.column(e)));
            } else {
                copy.constant(pattern.row(e), column.applyAsInt(pattern.column(e)), pattern.constant(e));
            }
        }
        return copy;
    }

    Optional<StageLayout> layout() {
        return Optional.ofNullable(layout);
    }

    Derivatives newDerivatives() {
        return storage.get();
    }

    /** Fills the two matrices from the original's, with this second derivative in each v. */
    void copy(Derivatives from, double curvature, Derivatives to) {
        double[] jacobian = from.jacobian().values();
        System.arraycopy(jacobian, 0, to.jacobian().values(), 0, jacobian.length);
        for (int e = 0; e < hessianSources.length; e++) {
            to.hessian().values()[e] =
                    hessianSources[e] < 0 ? curvature : from.hessian().values()[hessianSources[e]];
        }
    }
}
