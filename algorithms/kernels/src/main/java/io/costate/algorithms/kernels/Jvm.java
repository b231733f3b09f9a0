package io.costate.algorithms.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this JVM and its processor can do. */
final class Jvm {
    private Jvm() {}

    /** Without the instruction, Math.fma is thousands of times slower, so it is used only where the JVM says that it has it. */
    static Optional<String> fusedMultiplyAddObstacle() {
        if (!canUse("com.sun.management.HotSpotDiagnosticMXBean")) {
            return Optional.of("without the module jdk.management, it is not known whether the processor has FMA");
        }
        return Flags.USES_FMA ? Optional.empty() : Optional.of("this JVM does not use FMA instructions");
    }

    /** Only the optimizing compiler makes instructions of the Vector API. Elsewhere each vector is an object. */
    static Optional<String> vectorObstacle() {
        if (!canUse("jdk.incubator.vector.Vector")) {
            return Optional.of("start java with --add-modules jdk.incubator.vector");
        }
        return fusedMultiplyAddObstacle()
                .or(() -> Flags.OPTIMIZES
                        ? Optional.empty()
                        : Optional.of(
                                "the optimizing compiler is off; start java without -Xint and -XX:TieredStopAtLevel"));
    }

    /** A module may be in the JVM and yet out of reach, in a host with layers or class loaders of its own. */
    private static boolean canUse(String className) {
        try {
            Class<?> found = Class.forName(className, false, Jvm.class.getClassLoader());
            return Jvm.class.getModule().canRead(found.getModule());
        } catch (ClassNotFoundException e) {
            return false;
        }
    }

    /** Loaded only where jdk.management is there. */
    private static final class Flags {
        static final boolean USES_FMA = is("UseFMA", "true");
        static final boolean OPTIMIZES =
                is("UseCompiler", "true") && (is("TieredStopAtLevel", "4") || is("TieredCompilation", "false"));

        private static boolean is(String flag, String value) {
            try {
                HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return hotSpot != null && hotSpot.getVMOption(flag).getValue().equals(value);
            } catch (IllegalArgumentException | SecurityException e) {
                return false;
            }
        }
    }
}
