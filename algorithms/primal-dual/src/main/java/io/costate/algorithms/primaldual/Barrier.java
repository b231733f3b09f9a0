package io.costate.algorithms.primaldual;

import io.costate.spi.program.Limits;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The barrier terms of one vector's bounds, each with its distance d > 0 and its multiplier z > 0. */
interface Barrier {
    interface Factory {
        /** Takes the bounds of all entries but equalities, each widened by {@code relaxation} of its index. */
        Barrier make(Limits all, IntToDoubleFunction relaxation, boolean isSafeguarded);
    }

    List<Bounds> pieces();

    int count();

    /** Starts at interior values with z = least + mu/d, and writes the signed sums of the z to {@code net}. */
    void start(double[] values, double least, double mu, double[] net);

    /** Raises each z to its part of the signed multipliers {@code known}, and writes the new sums to {@code net}. */
    void adopt(double[] known, double[] net);

    /** Returns the barrier terms, for mu = 1. */
    double barrier();

    /** Returns the least d z, which is infinite if there is none. */
    double leastProduct();

    double greatestProduct();

    /** Adds z/d to a diagonal, as in (5.8). */
    void addCurvature(double[] diagonal);

    /** Subtracts the gradient of the barrier terms. */
    void subtractGradient(double mu, double[] out);

    /** Adds to {@code direction} how fast this step shrinks the d and the z, and the slope of the barrier terms. */
    void measure(double[] step, double mu, Direction direction);

    /** Takes the trial {@code values}, which lie this far along the step, and returns their barrier terms. */
    double tryAt(double[] values, double[] step, double length);

    /** Moves to the last trial, and the z this far along their own step. */
    void accept(double multiplierLength, double mu, double[] net);
}
