package io.costate.problems;

import java.util.Locale;

/** What a symbol stands for. */
enum Role {
    PARAMETER,
    VARIABLE,
    STATE,
    CONTROL,
    TIME,
    FUNCTIONAL;

    /** Names a symbol with its role, as in {@code the state 'x'}. */
    String describe(String symbol) {
        return this == FUNCTIONAL ? symbol : "the " + name().toLowerCase(Locale.ROOT) + " '" + symbol + "'";
    }
}
