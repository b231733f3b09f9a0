package io.costate.spi.expr;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The body of a loop over stages: formulas that load from and store to numbered buffers. In pass {@code p}, a slot is
 * the element {@code starts[buffer] + p*stride(buffer) + offset}.
 *
 * <p>A pass sees what earlier passes stored, and never its own stores, so a stride of zero makes an accumulator. Within
 * one pass, two different slots must not be the same array element if either is stored to. A body is built on one thread, and must
 * not change once it has been compiled.
 */
public final class KernelSpec {
    private final String name;
    private final int[] strides;
    private final Map<Slot, Expr> loads = new LinkedHashMap<>();
    private final Map<Slot, Expr> stores = new LinkedHashMap<>();

    /** A place in a buffer, relative to the position of the current pass. */
    public record Slot(int buffer, int offset) {
        // Written out because the generated forms cost tens of milliseconds to link on first use.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Slot slot && slot.buffer == buffer && slot.offset == offset;
        }

        @Override
        public int hashCode() {
            return 31 * offset + buffer;
        }
    }

    /**
     * Starts an empty body.
     *
     * @param name letters that name the kernel in profiles
     * @param strides how far each buffer advances from pass to pass; negative for a backward sweep
     */
    public KernelSpec(String name, int... strides) {
        this.name = name;
        this.strides = strides.clone();
    }

    /** Returns the symbol that stands for the content of a slot. */
    public Expr load(int buffer, int offset) {
        return loads.computeIfAbsent(slot(buffer, offset), slot -> Expr.symbol("load"));
    }

    /** Stores a formula whose symbols all come from {@link #load}. A slot takes one store. */
    public void store(int buffer, int offset, Expr value) {
        if (stores.putIfAbsent(slot(buffer, offset), value) != null) {
            throw new IllegalArgumentException("buffer " + buffer + " already has a store at offset " + offset);
        }
    }

    private Slot slot(int buffer, int offset) {
        return new Slot(Objects.checkIndex(buffer, strides.length), offset);
    }

    public String name() {
        return name;
    }

    /** Returns the number of buffers. */
    public int buffers() {
        return strides.length;
    }

    public int stride(int buffer) {
        return strides[buffer];
    }

    /** Returns the symbol of each slot asked for. One that no store uses is never read, and need not exist. */
    public Map<Slot, Expr> loads() {
        return Collections.unmodifiableMap(loads);
    }

    /** Returns the stores in the order in which they were made. */
    public Map<Slot, Expr> stores() {
        return Collections.unmodifiableMap(stores);
    }
}
