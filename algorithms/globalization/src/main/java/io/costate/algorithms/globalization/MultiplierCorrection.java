package io.costate.algorithms.globalization;

import io.costate.spi.linear.Factorization;
import io.costate.spi.linear.KktSystem;
import io.costate.spi.linear.Verdict;
import io.costate.spi.plugin.Context;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Point;
import io.costate.spi.program.Segment;
import java.util.Arrays;

/**
 * Near the solution a barrier's slopes are quotients of tiny slacks, and keep few digits. Newton's step d for the barrier
 * is then too small to take, but the slopes at its end, slope + curvature*d, have all their digits again.
 */
final class MultiplierCorrection {
    private static final double PINNED = 1e20;

    private final CenterProgram program;
    private final CenterLayout structure;
    private final InverseBarrier barrier;
    private final Derivatives derivatives;
    private final KktSystem system;
    private final Factorization factorization;
    private final double[] rx;
    private final double[] ry;
    private final double[] dx;
    private final double[] dy;
    private final double[] originalDx;
    private final double[] rowChange;

    MultiplierCorrection(CenterProgram program, CenterLayout structure, InverseBarrier barrier, Context context) {
        this.program = program;
        this.structure = structure;
        this.barrier = barrier;
        derivatives = program.newDerivatives();
        system = new KktSystem(derivatives, structure.layout);
        factorization = context.factorization(system);
        rx = new double[structure.layout.variables()];
        ry = new double[structure.layout.rows()];
        dx = new double[rx.length];
        dy = new double[ry.length];
        originalDx = new double[structure.places.length];
        rowChange = new double[structure.original.rows()];
    }

    /** Solves for Newton's step at a point of the barrier program, and tells whether there is one. */
    boolean solveAt(Point inner) {
        program.differentiate(inner.x(), 1, inner.y(), derivatives);
        System.arraycopy(derivatives.gradient(), 0, rx, 0, rx.length);
        derivatives.jacobian().transposeMultiplyAdd(inner.y(), rx);
        for (int i = 0; i < rx.length; i++) {
            rx[i] = -(rx[i] + inner.z()[i]);
            system.primalShift()[i] = inner.z()[i] == 0 ? 0 : PINNED;
        }
        if (factorization.factor() != Verdict.FACTORED) {
            return false;
        }
        factorization.solve(rx, ry, dx, dy);
        return true;
    }

    /** Corrects the multipliers of a point of the original program, which has this cost, rows and derivatives. */
    void correct(Point point, double cost, Limits limits, double[] rows, Derivatives original) {
        double costChange = 0;
        for (int i = 0; i < originalDx.length; i++) {
            originalDx[i] = dx[structure.places[i]];
            costChange += original.gradient()[i] * originalDx[i];
        }
        Arrays.fill(rowChange, 0);
        original.jacobian().multiplyAdd(originalDx, rowChange);
        double slope = barrier.costSlope(cost);
        double corrected = slope + barrier.costCurvature(cost) * costChange;
        for (int s = 0; s < structure.stages.size(); s++) {
            Segment segment = structure.original.segments().get(s);
            for (int k = 0; k < segment.count(); k++) {
                double weight = structure.weight(segment.firstStage() + k);
                for (int i = segment.variable(k); i < segment.variable(k + 1); i++) {
                    double curvature = weight * barrier.curvature(structure.barred, i, point.x()[i])
                            + system.primalShift()[structure.places[i]];
                    point.z()[i] = (slope * point.z()[i] + curvature * originalDx[i]) / corrected;
                }
                for (int i = 0, row = segment.row(k); i < segment.shape().rows(); i++, row++) {
                    double change = i < segment.shape().transitions()
                            ? dy[structure.layout.segments().get(s).row(k) + i]
                            : weight * barrier.curvature(limits, row, rows[row]) * rowChange[row];
                    point.y()[row] = (slope * point.y()[row] + change) / corrected;
                }
            }
        }
    }
}
