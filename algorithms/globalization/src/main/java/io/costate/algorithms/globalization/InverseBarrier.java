package io.costate.algorithms.globalization;

import io.costate.spi.program.Limits;

/**
 * The terms of (2.9), times a scale: 1/(level - f) for the cost, and weight/(margin - phi) for each side phi <= 0 of a
 * constraint. Outside their domain they are infinite.
 */
final class InverseBarrier {
    private double level;
    private double margin;
    private double scale;
    private double offset;

    /**
     * Centers the barrier on u'.
     *
     * @param costRoom alpha + 2 psi+(u')
     * @param constraintRoom alpha + psi+(u')
     * @param unit the expected level - f at the minimum, where the scaled barrier then slopes as f does
     */
    void set(double cost, double costRoom, double constraintRoom, double unit) {
        level = cost + costRoom;
        margin = constraintRoom;
        scale = unit * unit;
        offset = 1 + Math.abs(cost);
    }

    double scale() {
        return scale;
    }

    double costSlack(double f) {
        return level - f;
    }

    /** The constant gives the value the size of f, and so of its own rounding error, by which a line search goes. */
    double cost(double f) {
        return f < level ? offset + scale / (level - f) : Double.POSITIVE_INFINITY;
    }

    double costSlope(double f) {
        return scale / ((level - f) * (level - f));
    }

    double costCurvature(double f) {
        return 2 * costSlope(f) / (level - f);
    }

    double term(Limits limits, int i, double value) {
        double above = margin + (limits.upper(i) - value);
        double below = margin + (value - limits.lower(i));
        return above > 0 && below > 0 ? scale * (1 / above + 1 / below) : Double.POSITIVE_INFINITY;
    }

    /** Returns the slope of the upper side's term, or minus that of the lower side's, where phi has this value. */
    double sideSlope(double phi) {
        return scale / ((margin - phi) * (margin - phi));
    }

    double slope(Limits limits, int i, double value) {
        return sideSlope(value - limits.upper(i)) - sideSlope(limits.lower(i) - value);
    }

    double curvature(Limits limits, int i, double value) {
        double above = margin + (limits.upper(i) - value);
        double below = margin + (value - limits.lower(i));
        return 2 * scale * (1 / (above * above * above) + 1 / (below * below * below));
    }
}
