package io.costate.algorithms.compiler;

import java.lang.invoke.MethodHandles;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * Loads generated classes. Equal code gets the same class for as long as that is loaded, so a second solver of one model,
 * as on another thread, does not wait for the JIT again.
 */
final class SectionClasses {
    /** Only the class holds its key, as its class data, so an entry ends when the class is unloaded. */
    private static final Map<ByteBuffer, WeakReference<Class<? extends Section>>> LOADED = new WeakHashMap<>();

    private SectionClasses() {}

    static synchronized Class<? extends Section> of(byte[] classFile) {
        ByteBuffer key = ByteBuffer.wrap(classFile);
        WeakReference<Class<? extends Section>> known = LOADED.get(key);
        Class<? extends Section> type = known == null ? null : known.get();
        return type == null ? define(classFile, key) : type;
    }

    private static Class<? extends Section> define(byte[] classFile, ByteBuffer key) {
        try {
            Class<? extends Section> type = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(classFile, key, true)
                    .lookupClass()
                    .asSubclass(Section.class);
            // A plain put would keep the key of an unloaded class.
            LOADED.remove(key);
            LOADED.put(key, new WeakReference<>(type));
            return type;
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("a generated class cannot be loaded; try the compiler 'interpreter'", e);
        }
    }
}
