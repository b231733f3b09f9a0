package io.costate.algorithms.primaldual;

import io.costate.spi.program.Program;

/** A Newton direction in the variables, the slacks and the rows' multipliers, and how far it may be followed. */
final class Direction {
    final double[] dx;
    final double[] ds;
    final double[] dy;
    private double distanceRate;
    private double multiplierRate;
    private double barrierSlope;

    Direction(Program program) {
        dx = new double[program.variables().size()];
        ds = new double[program.rows().size()];
        dy = new double[program.rows().size()];
    }

    void clearMeasures() {
        distanceRate = 0;
        multiplierRate = 0;
        barrierSlope = 0;
    }

    /** Takes in the largest relative falls of some distances and multipliers, and the slope of their barrier terms. */
    void include(double distances, double multipliers, double slope) {
        distanceRate = Math.max(distanceRate, distances);
        multiplierRate = Math.max(multiplierRate, multipliers);
        barrierSlope += slope;
    }

    /** Step 2.2 for the distances alone: the length at which the first has lost the fraction tau. */
    double primalLength(double tau) {
        return Math.min(1, tau / distanceRate);
    }

    double dualLength(double tau) {
        return Math.min(1, tau / multiplierRate);
    }

    /** Returns the slope of the barrier terms, for mu = 1. */
    double barrierSlope() {
        return barrierSlope;
    }
}
