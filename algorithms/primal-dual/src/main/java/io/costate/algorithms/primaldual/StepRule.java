package io.costate.algorithms.primaldual;

/** Step 2.2 of an algorithm: how far a direction may be followed, and how the multipliers move with it. */
interface StepRule {
    /** Returns the paper's alpha. */
    double maxLength(Direction direction);

    /** Moves the multipliers, and the bounds' distances to the last trial, which lay this far along the direction. */
    void advance(Direction direction, double length);
}
