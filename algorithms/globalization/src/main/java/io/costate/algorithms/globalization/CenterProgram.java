package io.costate.algorithms.globalization;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.Stagewise;
import java.util.Arrays;
import java.util.Optional;

/**
 * The problem (2.14): minimize the barrier over the controls, subject to the dynamics alone.
 *
 * <p>The objective also has beta times the residuals of q's transitions, which vanish on every rollout. With beta the
 * slope of the cost's barrier, the running cost's curvature belongs to the objective, where Gauss-Newton keeps it.
 */
final class CenterProgram implements Program, Stagewise {
    private final Program original;
    private final Stagewise originalStages;
    private final CenterLayout structure;
    private final InverseBarrier barrier;
    private final Limits rows;
    private final Point at;
    private final double[] originalRows;
    private final Derivatives originalDerivatives;
    private double beta;
    private double lastCost;

    // The stage that is being worked on, in both programs.
    private CostCarryingStage shapes;
    private Segment from;
    private Segment to;
    private int k;

    CenterProgram(Program original, CenterLayout structure, InverseBarrier barrier) {
        this.original = original;
        this.originalStages = (Stagewise) original;
        this.structure = structure;
        this.barrier = barrier;
        rows = new Limits(new double[structure.layout.rows()], new double[structure.layout.rows()]);
        at = new Point(original);
        originalRows = new double[original.rows().size()];
        originalDerivatives = original.newDerivatives();
        shapes = structure.stages.get(0);
        from = structure.original.segments().get(0);
        to = structure.layout.segments().get(0);
    }

    /** Sets beta for the point that was evaluated last, and returns it. */
    double weighCost() {
        beta = barrier.costSlope(lastCost);
        return beta;
    }

    @Override
    public Limits variables() {
        return structure.kept;
    }

    @Override
    public Limits rows() {
        return rows;
    }

    @Override
    public Optional<StageLayout> layout() {
        return Optional.of(structure.layout);
    }

    @Override
    public Derivatives newDerivatives() {
        return structure.layout.newDerivatives();
    }

    @Override
    public double evaluate(double[] x, double[] c) {
        double sum = 0;
        for (int stage = 0; stage < structure.layout.stages(); stage++) {
            sum += valueOf(stage, x, c);
            int transitions = shapes.shape.transitions();
            for (int i = 0; i < transitions; i++) {
                c[to.row(k) + i] -= x[to.variable(k + 1) + i];
            }
            sum += transitions == 0 ? 0 : beta * c[to.row(k) + transitions - 1];
        }
        return sum;
    }

    @Override
    public double advance(int stage, double[] x, double[] c) {
        double value = valueOf(stage, x, c);
        for (int i = 0; i < shapes.shape.transitions(); i++) {
            x[to.variable(k + 1) + i] = c[to.row(k) + i];
            c[to.row(k) + i] = 0;
        }
        return value;
    }

    /** Returns a stage's barrier terms, and writes its next states into its rows. */
    private double valueOf(int stage, double[] x, double[] c) {
        double cost = select(stage, x);
        int transitions = shapes.original.transitions();
        double terms = 0;
        for (int i = from.variable(k); i < from.variable(k + 1); i++) {
            terms += barrier.term(structure.barred, i, at.x()[i]);
        }
        for (int row = from.row(k) + transitions; row < from.row(k + 1); row++) {
            terms += barrier.term(original.rows(), row, originalRows[row]);
        }
        if (shapes.shape.transitions() == 0) {
            lastCost = cost;
            return terms + barrier.cost(cost);
        }
        System.arraycopy(at.x(), from.variable(k + 1), c, to.row(k), transitions);
        c[to.row(k) + transitions] = cost;
        return structure.weight(stage) * terms;
    }

    /** Evaluates the original's stage, and returns the cost up to and with it. */
    private double select(int stage, double[] x) {
        int s = structure.layout.segmentOf(stage);
        shapes = structure.stages.get(s);
        from = structure.original.segments().get(s);
        to = structure.layout.segments().get(s);
        k = stage - to.firstStage();
        for (int i = from.variable(k); i < from.variable(k + 1); i++) {
            at.x()[i] = x[structure.places[i]];
        }
        double before = stage == 0 ? 0 : x[to.variable(k) + shapes.costState()];
        return before + originalStages.advance(stage, at.x(), originalRows);
    }

    @Override
    public void differentiate(double[] x, double objectiveWeight, double[] y, Derivatives out) {
        for (int stage = 0; stage < structure.layout.stages(); stage++) {
            differentiate(stage, x, objectiveWeight, y, out);
        }
    }

    @Override
    public void differentiate(int stage, double[] x, double objectiveWeight, double[] y, Derivatives out) {
        double cost = select(stage, x);
        boolean isLast = shapes.shape.transitions() == 0;
        int transitions = shapes.original.transitions();
        double weight = structure.weight(stage);
        double costSlope = isLast ? barrier.costSlope(cost) : beta;
        System.arraycopy(y, to.row(k), at.y(), from.row(k), transitions);
        for (int row = from.row(k) + transitions; row < from.row(k + 1); row++) {
            at.y()[row] = objectiveWeight * weight * barrier.slope(original.rows(), row, originalRows[row]);
        }
        double costWeight = objectiveWeight * costSlope + (isLast ? 0 : y[to.row(k) + transitions]);
        originalStages.differentiate(stage, at.x(), costWeight, at.y(), originalDerivatives);

        copyMatrices(out, isLast);
        for (int j = 0; j < shapes.original.variables(); j++) {
            int i = from.variable(k) + j;
            int place = shapes.place(j);
            out.gradient()[to.variable(k) + place] = costSlope
                            * originalDerivatives.gradient()[i]
                    + weight * barrier.slope(structure.barred, i, at.x()[i]);
            addHessian(out, place, place, objectiveWeight * weight * barrier.curvature(structure.barred, i, at.x()[i]));
        }
        for (int i = 0; i < shapes.inequalityEntries.length; i++) {
            addInequality(i, weight, objectiveWeight, out);
        }
        if (isLast) {
            out.gradient()[to.variable(k) + shapes.costState()] = costSlope - beta;
            addCostCurvature(objectiveWeight * barrier.costCurvature(cost), out);
        }
    }

    private void copyMatrices(Derivatives out, boolean isLast) {
        int value = to.jacobianValue(k);
        for (int e : shapes.transitionEntries) {
            out.jacobian().values()[value++] = entry(e);
        }
        System.arraycopy(
                originalDerivatives.gradient(),
                from.variable(k),
                out.jacobian().values(),
                value,
                isLast ? 0 : shapes.original.variables());
        Arrays.fill(out.hessian().values(), to.hessianValue(k), to.hessianValue(k + 1), 0);
        Pattern hessian = shapes.original.hessian();
        for (int e = 0; e < hessian.size(); e++) {
            double entry = hessian.value(e, originalDerivatives.hessian().values(), from.hessianValue(k));
            addHessian(out, shapes.place(hessian.row(e)), shapes.place(hessian.column(e)), entry);
        }
    }

    private void addInequality(int index, double weight, double objectiveWeight, Derivatives out) {
        int row = from.row(k) + shapes.original.transitions() + index;
        double slope = weight * barrier.slope(original.rows(), row, originalRows[row]);
        double curvature = objectiveWeight * weight * barrier.curvature(original.rows(), row, originalRows[row]);
        Pattern jacobian = shapes.original.jacobian();
        for (int a : shapes.inequalityEntries[index]) {
            int place = shapes.place(jacobian.column(a));
            out.gradient()[to.variable(k) + place] += slope * entry(a);
            for (int b : shapes.inequalityEntries[index]) {
                if (jacobian.column(b) <= jacobian.column(a)) {
                    addHessian(out, place, shapes.place(jacobian.column(b)), curvature * entry(a) * entry(b));
                }
            }
        }
    }

    /** Adds the curvature of the cost's barrier along the gradient of q + the last stage's cost. */
    private void addCostCurvature(double curvature, Derivatives out) {
        double[] gradient = originalDerivatives.gradient();
        addHessian(out, shapes.costState(), shapes.costState(), curvature);
        for (int a = 0; a < shapes.original.variables(); a++) {
            double scaled = curvature * gradient[from.variable(k) + a];
            addHessian(out, shapes.place(a), shapes.costState(), scaled);
            for (int b = 0; b <= a; b++) {
                addHessian(out, shapes.place(a), shapes.place(b), scaled * gradient[from.variable(k) + b]);
            }
        }
    }

    private void addHessian(Derivatives out, int i, int j, double value) {
        out.hessian().values()[to.hessianValue(k) + shapes.hessianSlot(i, j)] += value;
    }

    private double entry(int e) {
        return shapes.original
                .jacobian()
                .value(e, originalDerivatives.jacobian().values(), from.jacobianValue(k));
    }
}
