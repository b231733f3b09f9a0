package io.costate.algorithms.stagewise;

import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Optimality;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;
import io.costate.spi.program.Segment;
import io.costate.spi.program.StageLayout;
import io.costate.spi.program.Stagewise;

/** The iterate: controls, the states that they lead to, and the adjoints. */
final class Nominal {
    final Program program;
    final Stagewise stages;
    final StageLayout layout;
    final int[] controls;
    final Point point;
    final double[] rows;
    final Derivatives derivatives;
    final Optimality optimality;
    double cost;

    Nominal(Program program, double tolerance) {
        this.program = program;
        stages = (Stagewise) program;
        layout = program.layout().orElseThrow();
        controls = layout.controls();
        point = new Point(program);
        rows = new double[layout.rows()];
        derivatives = program.newDerivatives();
        optimality = new Optimality(program, tolerance);
    }

    void rollOut(double[] from) {
        for (int i : controls) {
            point.x()[i] = program.variables().nearest(i, from[i]);
        }
        cost = 0;
        for (int stage = 0; stage < layout.stages(); stage++) {
            cost += stages.advance(stage, point.x(), rows);
        }
    }

    /**
     * Coleman and Liao's Algorithm g: backwards, each stage's adjoint is the slope of the cost to go in its states. The
     * Hessian is that of the Lagrangian with the given multipliers, which may be these adjoints as they are found.
     */
    void differentiate(double[] multipliers) {
        double[] y = point.y();
        double[] gradient = derivatives.gradient();
        double[] values = derivatives.jacobian().values();
        for (int s = layout.segments().size() - 1; s >= 0; s--) {
            Segment segment = layout.segments().get(s);
            int states = segment.shape().states();
            Pattern jacobian = segment.shape().jacobian();
            for (int k = segment.count() - 1; k >= 0; k--) {
                stages.differentiate(segment.firstStage() + k, point.x(), 1, multipliers, derivatives);
                // A stage's only rows are its transitions, so those that made these states end where its own begin.
                int adjoint = segment.row(k) - states;
                System.arraycopy(gradient, segment.variable(k), y, adjoint, states);
                for (int e = 0; e < jacobian.size(); e++) {
                    if (jacobian.column(e) < states) {
                        y[adjoint + jacobian.column(e)] += jacobian.value(e, values, segment.jacobianValue(k))
                                * y[segment.row(k) + jacobian.row(e)];
                    }
                }
            }
        }
        measure();
    }

    void measure() {
        optimality.measure(point, cost, rows, derivatives);
    }

    /** Returns an array that holds the gradient of f(u) at the indices of the controls. */
    double[] gradient() {
        return optimality.lagrangianGradient();
    }

    /** Returns the inner product over the controls. */
    double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i : controls) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
