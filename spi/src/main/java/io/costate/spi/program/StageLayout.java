package io.costate.spi.program;

import io.costate.spi.plugin.Tools;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A chain of stages, laid out one after another in the flat vectors. The first stage has no states and the last no
 * transitions, so every state is defined by a transition and the controls are all the freedom there is. A free initial
 * state is a control of the first stage. Immutable.
 */
public final class StageLayout {
    private final List<Segment> segments;

    private final int[] firstStages;

    private StageLayout(List<Segment> segments) {
        this.segments = List.copyOf(segments);
        firstStages = segments.stream().mapToInt(Segment::firstStage).toArray();
    }

    public static Builder builder() {
        return new Builder();
    }

    public List<Segment> segments() {
        return segments;
    }

    /** Returns the index of the segment that holds a stage. */
    public int segmentOf(int stage) {
        int found = Arrays.binarySearch(firstStages, stage);
        return found >= 0 ? found : -found - 2;
    }

    public int stages() {
        return last().firstStage() + last().count();
    }

    public int variables() {
        return last().variable(last().count());
    }

    public int rows() {
        return last().row(last().count());
    }

    private Segment last() {
        return segments.get(segments.size() - 1);
    }

    /** Returns the indices of the variables that are controls, in order. */
    public int[] controls() {
        IntStream.Builder indices = IntStream.builder();
        for (Segment segment : segments) {
            for (int k = 0; k < segment.count(); k++) {
                for (int i = segment.shape().states(); i < segment.shape().variables(); i++) {
                    indices.add(segment.variable(k) + i);
                }
            }
        }
        return indices.build().toArray();
    }

    /** Returns a new set of the rows that are transitions. */
    public BitSet transitionRows() {
        BitSet rows = new BitSet();
        for (Segment segment : segments) {
            for (int k = 0; k < segment.count(); k++) {
                rows.set(segment.row(k), segment.row(k) + segment.shape().transitions());
            }
        }
        return rows;
    }

    /** Makes storage with this layout's sparsity. */
    public Derivatives newDerivatives() {
        return newDerivatives(Optional.empty());
    }

    /** Does the same, for matrices whose products are worth compiling, since an iteration takes several. */
    public Derivatives newDerivatives(Tools tools) {
        return newDerivatives(Optional.of(tools));
    }

    private Derivatives newDerivatives(Optional<Tools> tools) {
        List<Tile> jacobian = new ArrayList<>();
        List<Tile> hessian = new ArrayList<>();
        for (Segment s : segments) {
            Tile.Axis rows = new Tile.Axis(s.row(0), s.shape().rows());
            Tile.Axis columns = new Tile.Axis(s.variable(0), s.shape().variables());
            jacobian.add(new Tile(s.shape().jacobian(), s.count(), s.jacobianValue(0), rows, columns));
            hessian.add(new Tile(s.shape().hessian(), s.count(), s.hessianValue(0), columns, columns));
        }
        return new Derivatives(
                new SparseMatrix(rows(), variables(), jacobian, tools),
                new SparseMatrix(variables(), variables(), hessian, tools));
    }

    /** Collects segments from the first stage to the last. */
    public static final class Builder {
        private final List<Segment> segments = new ArrayList<>();

        private Builder() {}

        /** Appends {@code count} stages of one shape. */
        public Builder add(StageShape shape, int count) {
            Segment before = segments.isEmpty() ? null : segments.get(segments.size() - 1);
            int incoming = before == null ? 0 : before.shape().transitions();
            if (count < 1 || shape.states() != incoming || (count > 1 && shape.transitions() != incoming)) {
                throw new IllegalArgumentException("each stage needs one state for each transition before it");
            }
            segments.add(new Segment(shape, count, before));
            return this;
        }

        public StageLayout build() {
            if (segments.isEmpty() || segments.get(segments.size() - 1).shape().transitions() > 0) {
                throw new IllegalArgumentException("a layout ends with a stage that has no transitions");
            }
            return new StageLayout(segments);
        }
    }
}
