package io.costate.spi.program;

import org.jspecify.annotations.Nullable;

/**
 * Consecutive stages of one shape, and where each lies in the flat vectors. Index k counts from its first stage, and k
 * = {@link #count} gives where the next segment begins. Immutable.
 */
public final class Segment {
    private final StageShape shape;
    private final int count;
    private final int firstStage;
    private final int firstVariable;
    private final int firstRow;
    private final int firstJacobianValue;
    private final int firstHessianValue;

    Segment(StageShape shape, int count, @Nullable Segment before) {
        this.shape = shape;
        this.count = count;
        this.firstStage = before == null ? 0 : before.firstStage + before.count;
        this.firstVariable = before == null ? 0 : before.variable(before.count);
        this.firstRow = before == null ? 0 : before.row(before.count);
        this.firstJacobianValue = before == null ? 0 : before.jacobianValue(before.count);
        this.firstHessianValue = before == null ? 0 : before.hessianValue(before.count);
    }

    public StageShape shape() {
        return shape;
    }

    /** Returns the number of stages. */
    public int count() {
        return count;
    }

    /** Returns the number of the first stage within the whole program. */
    public int firstStage() {
        return firstStage;
    }

    /** Returns the index of the first variable of stage k. */
    public int variable(int k) {
        return firstVariable + k * shape.variables();
    }

    /** Returns the index of the first row of stage k. */
    public int row(int k) {
        return firstRow + k * shape.rows();
    }

    /** Returns where the varying Jacobian values of stage k begin. */
    public int jacobianValue(int k) {
        return firstJacobianValue + k * shape.jacobian().varying();
    }

    /** Returns where the varying Hessian values of stage k begin. */
    public int hessianValue(int k) {
        return firstHessianValue + k * shape.hessian().varying();
    }
}
