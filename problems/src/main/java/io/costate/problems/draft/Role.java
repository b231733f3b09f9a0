package io.costate.problems.draft;

import java.util.Locale;

/** What a symbol stands for. */
enum Role {
    PARAMETER,
    VARIABLE,
    STATE,
    CONTROL,
    TIME,
    FUNCTIONAL,
    /** Not a symbol, but a series or another external function at constant arguments. Its values can be replaced. */
    CALL;

    /** Names a symbol with its role, as in {@code the state 'x'}. */
    String describe(String symbol) {
        return this == FUNCTIONAL || this == CALL
                ? symbol
                : "the " + name().toLowerCase(Locale.ROOT) + " '" + symbol + "'";
    }
}
