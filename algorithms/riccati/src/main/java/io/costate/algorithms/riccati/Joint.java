package io.costate.algorithms.riccati;

import io.costate.spi.linear.Verdict;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.Arrays;

/**
 * Ties a partition to the cost to go after it. With a its first states, b its last, and lambda their multipliers, the
 * partition's cost in (a, lambda), less lambda'b, plus the cost to go in b, is the front of one more stage: b are its
 * controls and lambda its equalities.
 */
final class Joint {
    private final int states;
    private final Front front;
    private final Pivots pivots = new Pivots();
    private final double[] vector;
    private int carriedIn;
    private int carriedOut;

    Joint(int states) {
        this.states = states;
        Pattern none = Pattern.builder().build();
        front = new Front(new StageShape(states, states, states, states, 0, none, none), 4 * states);
        vector = new double[4 * states];
    }

    /** Turns the cost to go after a partition, which had so many negative pivots beyond its equalities, into that before it. */
    Verdict factor(CostToGo partition, int negatives, CostToGo costToGo) {
        carriedIn = costToGo.carried();
        double[][] m = front.matrix();
        for (int i = 0; i < size(); i++) {
            Arrays.fill(m[i], 0);
        }
        place(partition, m, 0);
        place(costToGo, m, states);
        for (int i = 0; i < states; i++) {
            m[2 * states + i][states + i] = -1;
        }
        front.begin(size());
        pivots.clear();
        costToGo.resize(states, carriedIn, costToGo.missingNegatives() - negatives);
        Verdict verdict = front.eliminate(pivots, costToGo);
        carriedOut = costToGo.carried();
        return verdict;
    }

    /** The front is ordered (a, b, lambda, carried), so a cost's states and its carried unknowns lie a block apart. */
    private void place(CostToGo cost, double[][] m, int first) {
        for (int i = 0; i < cost.size(); i++) {
            for (int j = 0; j <= i; j++) {
                m[first + i + (i < states ? 0 : states)][first + j + (j < states ? 0 : states)] = cost.matrix()[i][j];
            }
        }
    }

    private int size() {
        return 3 * states + carriedIn;
    }

    /** Turns v after the partition into v before it. */
    void backward(double[] ofPartition, double[] v) {
        System.arraycopy(ofPartition, 0, vector, 0, states);
        System.arraycopy(v, 0, vector, states, states);
        System.arraycopy(ofPartition, states, vector, 2 * states, states);
        System.arraycopy(v, states, vector, 3 * states, carriedIn);
        pivots.rewind();
        pivots.reduce(vector, size(), states + carriedOut);
        System.arraycopy(vector, 0, v, 0, states + carriedOut);
    }

    /** From a in dx and the unknowns carried out, writes b into dx, the unknowns carried in, and lambda. */
    void forward(double[] dx, int a, int b, double[] carried, double[] lambda) {
        System.arraycopy(dx, a, vector, 0, states);
        System.arraycopy(carried, 0, vector, states, carriedOut);
        pivots.expand(pivots.end(), 1, vector, size(), states + carriedOut);
        System.arraycopy(vector, states, dx, b, states);
        System.arraycopy(vector, 2 * states, lambda, 0, states);
        System.arraycopy(vector, 3 * states, carried, 0, carriedIn);
    }
}
