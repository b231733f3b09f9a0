package io.costate.algorithms.sqp;

import io.costate.spi.program.Limits;
import io.costate.spi.program.Point;
import io.costate.spi.program.Program;

/** The SQP iterate, whose variables are always within their bounds, and the program's values there. */
final class Iterate {
    final Program program;
    final Point point;
    final double[] rows;
    private double objective;
    private double infeasibility;

    Iterate(Program program) {
        this.program = program;
        point = new Point(program);
        rows = new double[program.rows().size()];
    }

    /** Moves to {@code x}, at least {@code margin} inside the bounds, and evaluates the program. */
    void place(double[] x, double margin) {
        Limits bounds = program.variables();
        for (int i = 0; i < bounds.size(); i++) {
            point.x()[i] = Limits.inside(x[i], bounds.lower(i), bounds.upper(i), margin);
        }
        evaluate();
    }

    void evaluate() {
        objective = program.evaluate(point.x(), rows);
        Limits limits = program.rows();
        infeasibility = 0;
        for (int i = 0; i < rows.length; i++) {
            infeasibility += limits.violation(i, rows[i]);
        }
    }

    /** Takes the variables and values of another, and keeps its own multipliers. */
    void moveTo(Iterate other) {
        Vectors.set(point.x(), 1, other.point.x());
        Vectors.set(rows, 1, other.rows);
        objective = other.objective;
        infeasibility = other.infeasibility;
    }

    boolean hasMultipliers() {
        return Vectors.maxNorm(point.y()) > 0 || Vectors.maxNorm(point.z()) > 0;
    }

    boolean isDefined() {
        return Double.isFinite(objective + infeasibility);
    }

    double objective() {
        return objective;
    }

    /** Returns the 1-norm of the rows' violation. */
    double infeasibility() {
        return infeasibility;
    }
}
