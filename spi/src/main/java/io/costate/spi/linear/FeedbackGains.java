package io.costate.spi.linear;

import io.costate.spi.plugin.Trait;

/** An optional ability of a {@link Factorization}, for {@link Trait#STAGEWISE_SWEEP}. */
public interface FeedbackGains {
    /**
     * Finds how a stage's controls answer a change in its states, by the last factorization.
     *
     * @param change holds the change in the states, from index 0, and receives that in the controls after it
     */
    void feedback(int stage, double[] change);
}
