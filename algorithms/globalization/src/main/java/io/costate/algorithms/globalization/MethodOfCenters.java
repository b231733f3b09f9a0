package io.costate.algorithms.globalization;

import io.costate.spi.Status;
import io.costate.spi.method.Monitor;
import io.costate.spi.method.Outcome;
import io.costate.spi.method.Search;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import org.jspecify.annotations.Nullable;

/** Algorithm 3.1. One iteration is one center, and its trials are the algorithm's steps towards it. */
final class MethodOfCenters implements Search {
    private static final double FIRST_ALPHA = 0.005;
    private static final double PAPER_FALL = 1.1;

    /** The adaptive alpha is this share of the last center's least slack, so that the next center lies in V. */
    private static final double SLACK_SHARE = 0.1;

    /** Below this, against the cost and the constraints, alpha is lost in rounding. */
    private static final double LEAST_ALPHA = 1e-15;

    /** A violation that falls by less than this factor is held back by the cost, which then gets twice the room. */
    private static final double SLOW_PHASE_ONE = 0.5;

    private static final double MOST_COST_ROOM = 1e8;

    private final CenterLayout structure;
    private final InverseBarrier barrier = new InverseBarrier();
    private final ControlSpace controls;
    private final CenterFinder finder;
    private final MultiplierCorrection correction;
    private final boolean adaptive;
    private final double tolerance;
    private Center center;
    private Center candidate;
    private double[] last;
    private double[] before;
    private double alpha;
    private double gamma;
    private double costSlack;
    private double ratio;
    private double theta;

    MethodOfCenters(Program program, Context context, boolean keepsControlBounds) {
        structure = new CenterLayout(program, keepsControlBounds);
        controls = new ControlSpace(structure);
        CenterProgram barrierProgram = new CenterProgram(program, structure, barrier);
        finder = new CenterFinder(barrierProgram, barrier, controls, context);
        correction = new MultiplierCorrection(barrierProgram, structure, barrier, context);
        adaptive = context.option(BarrierCenters.RULES).equals("adaptive");
        tolerance = context.tolerance();
        center = new Center(program, structure, barrier, tolerance);
        candidate = new Center(program, structure, barrier, tolerance);
        last = new double[structure.layout.variables()];
        before = new double[last.length];
    }

    @Override
    public Outcome run(Point point, Monitor monitor) {
        begin(point.x());
        Outcome outcome = null;
        while (outcome == null) {
            monitor.note("psi", center.psi());
            monitor.note("theta", theta);
            outcome = monitor.review(center);
            outcome = outcome == null ? nextCenter(monitor) : outcome;
        }
        // Reporting the center again makes it, and not a barrier program's iterate, the solve's last.
        monitor.review(center);
        point.copyFrom(center.point());
        return outcome;
    }

    private void begin(double[] x) {
        for (int i = 0; i < x.length; i++) {
            last[structure.places[i]] = structure.kept.nearest(structure.places[i], x[i]);
        }
        alpha = FIRST_ALPHA;
        gamma = 2;
        ratio = 0;
        center.locate(last);
        if (adaptive) {
            alpha = Math.max(alpha, 1e-8 * (Math.abs(center.cost()) + center.violation()));
        }
        costSlack = alpha + gamma * center.violation();
        centerBarrier();
        center.adopt(finder.model());
        theta = center.theta(controls);
    }

    /** Makes the barrier p(. | u_i) of (2.9), and starts its descent. */
    private void centerBarrier() {
        barrier.set(center.cost(), alpha + gamma * center.violation(), alpha + center.violation(), costSlack);
        finder.begin(before, last, ratio);
    }

    /** Steps 1 to 3: lowers alpha until the barrier's minimum lies in V(u_i). */
    private @Nullable Outcome nextCenter(Monitor monitor) {
        if (center.violation() > Restoration.FEASIBLE * tolerance && theta >= -tolerance * center.violation()) {
            return new Outcome(Status.INFEASIBLE, "the largest violation has a local minimum above zero");
        }
        int steps = 0;
        while (alpha > LEAST_ALPHA * (Math.abs(center.cost()) + center.violation())
                && alpha > LEAST_ALPHA * tolerance) {
            centerBarrier();
            Outcome limit = finder.descend(monitor);
            if (limit != null) {
                return limit;
            }
            steps += finder.steps();
            candidate.locate(finder.model().point().x());
            if (unifying(candidate) < 0) {
                candidate.adopt(finder.model());
                candidate.polish(correction, tolerance);
                if (isPastItsBest()) {
                    break;
                }
                moveToCandidate();
                monitor.stepTaken(finder.shift(), 1, steps);
                return null;
            }
            if (isOptimalAsItStands()) {
                return null;
            }
            alpha /= adaptive ? 10 : PAPER_FALL;
        }
        return monitor.stalled("no further center can be told from this one");
    }

    /** A center that is the solution has no successor (Theorem 3.2), but a smaller alpha gives it better multipliers. */
    private boolean isOptimalAsItStands() {
        finder.begin(before, last, 0);
        candidate.locate(last);
        candidate.adopt(finder.model());
        if (candidate.optimality().error() < center.optimality().error()) {
            swapCenters();
            theta = center.theta(controls);
        }
        return center.optimality().error() <= 0.9 * tolerance;
    }

    private void swapCenters() {
        Center previous = center;
        center = candidate;
        candidate = previous;
    }

    /** Once the slacks are small enough, smaller ones only cost the multipliers more digits. */
    private boolean isPastItsBest() {
        double error = center.optimality().error();
        return center.optimality().complementarity() <= Math.max(0.1 * tolerance, 1e-3 * error)
                && error <= Status.acceptableError(tolerance)
                && candidate.optimality().error() > error;
    }

    /** F(u | u_i) of (2.6). */
    private double unifying(Center u) {
        return Math.max(u.cost() - center.cost() - gamma * center.violation(), u.psi() - center.violation());
    }

    private void moveToCandidate() {
        Center previous = center;
        swapCenters();
        double[] oldest = before;
        before = last;
        last = oldest;
        System.arraycopy(finder.model().point().x(), 0, last, 0, last.length);
        theta = center.theta(controls);

        double slack = barrier.costSlack(center.cost());
        ratio = Math.min(1, slack / costSlack);
        costSlack = slack;
        if (!adaptive) {
            alpha /= PAPER_FALL;
            return;
        }
        alpha = SLACK_SHARE * Math.min(slack, previous.violation() - center.psi());
        if (center.violation() > SLOW_PHASE_ONE * previous.violation()) {
            // The paper's footnote to (2.6) allows any factor above 1.
            gamma = Math.min(MOST_COST_ROOM, 2 * gamma);
        }
    }
}
