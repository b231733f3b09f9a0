package io.costate.algorithms.sqp;

/** A vector with a block for each of the linear equations (2.3), (2.4) and (2.5). */
final class Blocks {
    final double[] stationarity;
    final double[] equalities;
    final double[] inequalities;

    Blocks(QuadraticProgram program) {
        stationarity = new double[program.c.length];
        equalities = new double[program.b.length];
        inequalities = new double[program.d.length];
    }

    void set(double weight, Blocks other) {
        Vectors.set(stationarity, weight, other.stationarity);
        Vectors.set(equalities, weight, other.equalities);
        Vectors.set(inequalities, weight, other.inequalities);
    }

    void add(double weight, Blocks other) {
        Vectors.add(stationarity, weight, other.stationarity);
        Vectors.add(equalities, weight, other.equalities);
        Vectors.add(inequalities, weight, other.inequalities);
    }

    double oneNorm() {
        return Vectors.oneNorm(stationarity) + Vectors.oneNorm(equalities) + Vectors.oneNorm(inequalities);
    }
}
