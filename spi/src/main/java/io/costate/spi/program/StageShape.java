package io.costate.spi.program;

/**
 * The sizes and sparsity of a stage. Its variables are its states, then its controls. Its rows are the transitions
 * {@code F(x, u) - x+ = 0}, one for each state of the next stage, then its equalities, then its inequalities.
 *
 * @param jacobian has the stage's rows; column {@code variables() + i} is state i of the next stage, and holds only the
 *     constant -1 of transition i
 * @param hessian the lower triangle over the stage's variables
 */
public record StageShape(
        int states,
        int controls,
        int transitions,
        int equalities,
        int inequalities,
        Pattern jacobian,
        Pattern hessian) {
    public int variables() {
        return states + controls;
    }

    public int rows() {
        return transitions + equalities + inequalities;
    }
}
