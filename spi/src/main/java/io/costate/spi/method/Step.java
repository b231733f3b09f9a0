package io.costate.spi.method;

/** A curve that leaves the iterate. Length 1 is the model's minimum, where the linearized constraints hold. */
public interface Step {
    /** Returns the greatest length that may be tried, at most 1. */
    double maxLength();

    /** Returns the derivative of the cost with respect to the length, at length 0. */
    double slope();

    /** Returns how much the unshifted quadratic model of the cost falls over this length. */
    double predictedReduction(double length);

    /** Returns the Euclidean norm of that part of the move which a growing shift shrinks to nothing. */
    double norm(double length);

    /** Tells whether the whole step is lost in the rounding of the variables. */
    boolean isNegligible();

    /** Evaluates the program at this length. The trial before it loses its meaning. */
    Trial trial(double length);
}
