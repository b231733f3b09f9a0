package io.costate.algorithms.compiler;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;

/** Reads sizes from the bytes of a class without interfaces or fields, apart from the compiler's own count. */
final class ClassFiles {
    private ClassFiles() {}

    /** Returns the code_length of each method (JVM specification, 4.6 and 4.7.3). */
    static List<Integer> methodSizes(byte[] classFile) {
        ClassReader reader = new ClassReader(classFile);
        int methods = reader.readUnsignedShort(reader.header + 10);
        int position = reader.header + 12;
        List<Integer> sizes = new ArrayList<>();
        for (int i = 0; i < methods; i++) {
            if (!reader.readUTF8(position + 8, new char[reader.getMaxStringLength()])
                    .equals("Code")) {
                throw new IllegalArgumentException("method " + i + " does not begin with its code");
            }
            sizes.add(reader.readInt(position + 18));
            position += 14 + reader.readInt(position + 10);
        }
        return sizes;
    }
}
