package io.costate.reports.matrix;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/** Numbers the distinct values that it is shown, so that each is written once. */
final class Pool<T> {
    private final Map<T, Integer> numbers = new LinkedHashMap<>();

    int numberOf(T value) {
        return numbers.computeIfAbsent(value, unused -> numbers.size());
    }

    /** Returns the values in the order of their numbers. */
    Collection<T> values() {
        return numbers.keySet();
    }
}
