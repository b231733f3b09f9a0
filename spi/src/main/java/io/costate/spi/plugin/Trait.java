package io.costate.spi.plugin;

import org.jspecify.annotations.Nullable;

/**
 * Something that a problem or a component needs or provides. A combination can work when every need is provided by one
 * of its members. Plugins may define traits of their own.
 *
 * @param id a short name; traits with the same id are the same
 * @param description completes the sentence "it needs ..."
 */
public record Trait(String id, String description) {
    /** Provided by a problem whose program has a stage layout. */
    public static final Trait STAGES = new Trait("stages", "a program with stages");

    /** Needed by a problem with bounds on controls, variables or free initial states. */
    public static final Trait CONTROL_BOUNDS = new Trait("control-bounds", "a method for bounds on controls");

    /** Needed by a problem with any other inequality. */
    public static final Trait INEQUALITIES = new Trait("inequalities", "a method for state, mixed or end inequalities");

    /** Needed by a problem with an equality beyond its dynamics and fixed initial states. */
    public static final Trait EQUALITIES = new Trait("equalities", "a method for equality constraints");

    /** Provided by an algorithm whose steps reduce the violation of constraints that its iterates need not meet. */
    public static final Trait INFEASIBLE_ITERATES =
            new Trait("infeasible-iterates", "an algorithm whose iterates may violate the constraints");

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Trait trait && trait.id.equals(id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }
}
