package io.costate.algorithms.pathfollowing;

import java.util.Arrays;

/** Arithmetic on arrays. */
final class Vectors {
    private Vectors() {}

    /** Returns the largest magnitude, or NaN. */
    static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    static void addMultiple(double[] sum, double weight, double[] term) {
        Arrays.setAll(sum, i -> sum[i] + weight * term[i]);
    }
}
