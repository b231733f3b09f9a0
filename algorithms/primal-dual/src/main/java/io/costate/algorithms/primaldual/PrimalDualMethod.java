package io.costate.algorithms.primaldual;

import io.costate.spi.method.LocalModel;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import org.jspecify.annotations.Nullable;

/** Algorithm 5.1: Newton's method on (5.1)-(5.3), in x, lambda and z. The point's y is the paper's lambda. */
class PrimalDualMethod extends InteriorMethod {
    /** Multipliers beyond this come from gradients that are nearly dependent, and are worse than none. */
    private static final double LARGEST_ESTIMATE = 1e3;

    private final boolean isSafeguarded;
    private final Context context;
    private @Nullable LeastSquares leastSquares;

    PrimalDualMethod(Program program, Context context, boolean isAlwaysQuadratic) {
        super(
                new Iterate(
                        program,
                        InteriorOptions.isSafeguarded(context),
                        context,
                        SharedBarrier.factory(context.workers())),
                InteriorOptions.isSafeguarded(context)
                        ? new BarrierSchedule(program, context, isAlwaysQuadratic)
                        : TheoremCentering.ofPrimalDual(context),
                context);
        isSafeguarded = InteriorOptions.isSafeguarded(context);
        this.context = context;
    }

    /**
     * With no multipliers the Hessian lacks the constraints' curvature, and the next step may undo the move. Dynamics
     * keep that step in check, but a general program needs an estimate.
     */
    @Override
    public void moveTo(double[] x) {
        super.moveTo(x);
        if (isSafeguarded && iterate.program.layout().isEmpty()) {
            if (leastSquares == null) {
                leastSquares = new LeastSquares(iterate.program, derivatives, context);
            }
            differentiate();
            leastSquares.update(iterate.point, LARGEST_ESTIMATE);
        }
    }

    @Override
    public LocalModel model() {
        differentiate();
        measure();
        if (isSafeguarded && stabilizes()) {
            differentiate();
            measure();
        }
        chooseMuAndTau();
        return this;
    }

    /** The paper has one length for x and z. Safeguarded, each has its own, and neither holds the other back. */
    @Override
    public double maxLength(Direction direction) {
        return isSafeguarded
                ? direction.primalLength(centering.tau())
                : centering.tau() * Math.min(direction.primalLength(1), direction.dualLength(1));
    }

    /** In the paper lambda takes its whole step; it is cut only as much as a globalization cuts alpha. */
    @Override
    public void advance(Direction direction, double length) {
        double lambdaLength = isSafeguarded ? length : length / maxLength(direction);
        double dualLength = isSafeguarded ? direction.dualLength(centering.tau()) : length;
        Point point = iterate.point;
        iterate.passes.move(point.y(), lambdaLength, direction.dy, point.y());
        iterate.variableBounds.accept(dualLength, centering.mu(), point.z());
        iterate.slackBounds.accept(dualLength, centering.mu(), point.y());
    }
}
