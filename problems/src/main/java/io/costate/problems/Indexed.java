package io.costate.problems;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The unknowns {@code x[first]} to {@code x[last]}. Immutable. */
public final class Indexed {
    private final String name;
    private final int first;
    private final int last;
    private final List<Expr> elements = new ArrayList<>();

    Indexed(String name, int first, int last, Function<String, Expr> declare) {
        this.name = name;
        this.first = first;
        this.last = last;
        for (long index = first; index <= last; index++) {
            elements.add(declare.apply(name + "[" + index + "]"));
        }
    }

    /**
     * Returns {@code x[index]}.
     *
     * @throws InputException if the index is outside the declared range
     */
    public Expr get(int index) {
        if (index < first || index > last) {
            throw new InputException(
                    Caller.location(),
                    name + "[" + index + "] is out of range; the indices of '" + name + "' are " + first + ".." + last);
        }
        return elements.get(index - first);
    }

    /** Returns all of them, by rising index. */
    public List<Expr> all() {
        return List.copyOf(elements);
    }
}
