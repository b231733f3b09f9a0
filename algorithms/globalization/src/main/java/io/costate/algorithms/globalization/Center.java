package io.costate.algorithms.globalization;

import io.costate.spi.method.LocalModel;
import io.costate.spi.method.Position;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Optimality;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import io.costate.spi.program.Segment;
import io.costate.spi.program.Stagewise;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A center u_i in the original program's terms, with the multipliers (3.14a) that the barrier's slopes give. */
final class Center implements Position {
    private final Program program;
    private final CenterLayout structure;
    private final InverseBarrier barrier;
    private final Point point;
    private final double[] rows;
    private final Derivatives derivatives;
    private final Optimality optimality;
    private @Nullable LocalModel inner;
    private double cost;
    private double psi;
    private double multiplierSum;
    private double weightedPhi;

    Center(Program program, CenterLayout structure, InverseBarrier barrier, double tolerance) {
        this.program = program;
        this.structure = structure;
        this.barrier = barrier;
        point = new Point(program);
        rows = new double[program.rows().size()];
        derivatives = program.newDerivatives();
        optimality = new Optimality(program, tolerance);
    }

    /** Takes the controls of a point of the barrier program, rolls them out, and finds f and psi. */
    void locate(double[] x) {
        Arrays.setAll(point.x(), i -> x[structure.places[i]]);
        cost = 0;
        for (int stage = 0; stage < structure.original.stages(); stage++) {
            cost += ((Stagewise) program).advance(stage, point.x(), rows);
        }
        psi = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < point.x().length; i++) {
            psi = Math.max(psi, phi(structure.barred, i, point.x()[i]));
        }
        for (int i = 0; i < rows.length; i++) {
            psi = program.rows().isEquality(i) ? psi : Math.max(psi, phi(program.rows(), i, rows[i]));
        }
    }

    private static double phi(Limits limits, int i, double value) {
        return Math.max(value - limits.upper(i), limits.lower(i) - value);
    }

    /** Divides the barrier program's conditions at this point by the slope of the cost's term. */
    void adopt(LocalModel model) {
        inner = model;
        double unit = 1 / barrier.costSlope(cost);
        multiplierSum = 1;
        weightedPhi = 0;
        for (int s = 0; s < structure.stages.size(); s++) {
            Segment segment = structure.original.segments().get(s);
            for (int k = 0; k < segment.count(); k++) {
                double weight = unit * structure.weight(segment.firstStage() + k);
                for (int i = segment.variable(k); i < segment.variable(k + 1); i++) {
                    point.z()[i] = unit * model.point().z()[structure.places[i]]
                            + multiplier(structure.barred, i, point.x()[i], weight);
                }
                for (int i = 0, row = segment.row(k); i < segment.shape().rows(); i++, row++) {
                    point.y()[row] = i < segment.shape().transitions()
                            ? unit
                                    * model.point()
                                            .y()[
                                            structure.layout.segments().get(s).row(k) + i]
                            : multiplier(program.rows(), row, rows[row], weight);
                }
            }
        }
        measure();
    }

    /** Tries for better multipliers, where they are all that keeps the point from being optimal. */
    void polish(MultiplierCorrection correction, double tolerance) {
        LocalModel model = Objects.requireNonNull(inner);
        double error = optimality.error();
        if (error > tolerance
                && optimality.complementarity() <= Math.max(tolerance, 0.1 * optimality.stationarity())
                && correction.solveAt(model.point())) {
            correction.correct(point, cost, program.rows(), rows, derivatives);
            measure();
            if (!(optimality.error() < error)) {
                adopt(model);
            }
        }
    }

    private void measure() {
        program.differentiate(point.x(), 1, point.y(), derivatives);
        optimality.measure(point, cost, rows, derivatives);
    }

    private double multiplier(Limits limits, int i, double value, double weight) {
        return side(value - limits.upper(i), weight) - side(limits.lower(i) - value, weight);
    }

    private double side(double phi, double weight) {
        double multiplier = weight * barrier.sideSlope(phi);
        multiplierSum += multiplier;
        weightedPhi += multiplier == 0 ? 0 : multiplier * (phi - violation());
        return multiplier;
    }

    /**
     * Returns the dual value of (3.7c) at these multipliers. As in (3.15b), the optimality function theta of (3.1) lies
     * between it and zero.
     */
    double theta(ControlSpace controls) {
        double unit = 1 / (barrier.costSlope(cost) * multiplierSum);
        return (weightedPhi - 2 * violation()) / multiplierSum
                + controls.proximalDecrease(Objects.requireNonNull(inner), unit);
    }

    double cost() {
        return cost;
    }

    /** Returns the largest phi. */
    double psi() {
        return psi;
    }

    double violation() {
        return Math.max(0, psi);
    }

    @Override
    public Point point() {
        return point;
    }

    @Override
    public Optimality optimality() {
        return optimality;
    }

    @Override
    public boolean hasNegativeCurvature(double margin) {
        return Objects.requireNonNull(inner).hasNegativeCurvature(margin * barrier.costSlope(cost));
    }
}
