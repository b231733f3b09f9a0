package io.costate.algorithms.pathfollowing;

import io.costate.spi.program.Program;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A point of int(P), and the function that is minimized there:
 *
 * <pre>
 * f(x) + price tau - (1/beta) sum ln s_i,      s_i = b_i - a_i'x + tau r_i
 * </pre>
 *
 * <p>With tau = 0 this is (7) over beta. Phase I starts at tau = 1, with each limit moved by as much r_i as it takes.
 */
final class Iterate {
    private static final double THIN = 1e-12;

    final Program program;
    final ExtraStates extraStates;
    final Inequalities inequalities;
    final double[] x;
    final double[] rows;
    final double[] slacks;
    final double[] relaxations;

    /** Where d_i is not zero the cost also has d_i s_i/beta, which keeps a slack that costs nothing near 1/d_i. */
    final double[] drags;

    double objective;
    double tau;
    double beta = 1;
    double price;

    /** Whether tau is an unknown. */
    boolean inPhaseOne;

    Iterate(Program program, ExtraStates extraStates) {
        this.program = program;
        this.extraStates = extraStates;
        inequalities = new Inequalities(program);
        x = new double[program.variables().size()];
        rows = new double[program.rows().size()];
        slacks = new double[inequalities.count()];
        relaxations = new double[slacks.length];
        drags = new double[slacks.length];
    }

    /** Makes all else follow from x and tau. */
    void evaluate() {
        extraStates.settle(x, rows);
        objective = program.evaluate(x, rows);
        Arrays.setAll(slacks, i -> room(i) + tau * relaxations[i]);
    }

    /** Returns b_i - a_i'x. */
    double room(int i) {
        return inequalities.bound(i) - inequalities.read(i, x, rows);
    }

    /** Returns the multiplier 1/(beta s_i) of Proposition 2.5. */
    double multiplier(int i) {
        return 1 / (beta * slacks[i]);
    }

    /** Returns how fast the cost falls as s_i grows. */
    double pull(int i) {
        return multiplier(i) - drags[i] / beta;
    }

    /** Tells whether a slack has too few digits left beside its limit to be made smaller. */
    boolean hasThinSlack() {
        return IntStream.range(0, slacks.length)
                .anyMatch(i -> slacks[i] < THIN * Math.max(1, Math.abs(inequalities.bound(i))));
    }

    /** Returns the function above, or infinity outside its domain. */
    double cost() {
        double logarithms = 0;
        for (int i = 0; i < slacks.length; i++) {
            logarithms += Math.log(slacks[i]) - drags[i] * slacks[i];
        }
        double cost = objective + price * tau - logarithms / beta;
        return Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY;
    }

    /** Becomes another iterate of the same program. */
    void copyFrom(Iterate other) {
        System.arraycopy(other.x, 0, x, 0, x.length);
        System.arraycopy(other.rows, 0, rows, 0, rows.length);
        System.arraycopy(other.slacks, 0, slacks, 0, slacks.length);
        System.arraycopy(other.relaxations, 0, relaxations, 0, slacks.length);
        System.arraycopy(other.drags, 0, drags, 0, slacks.length);
        objective = other.objective;
        tau = other.tau;
        beta = other.beta;
        price = other.price;
        inPhaseOne = other.inPhaseOne;
    }
}
