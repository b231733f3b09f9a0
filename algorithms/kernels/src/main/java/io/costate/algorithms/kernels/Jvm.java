package io.costate.algorithms.kernels;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** What this JVM and its processor can do. */
final class Jvm {
    private static final String VECTOR_MODULE = "jdk.incubator.vector";

    private Jvm() {}

    /** Without the instruction, Math.fma is thousands of times slower, so it is used only where the JVM says that it has it. */
    static Optional<String> fusedMultiplyAddObstacle() {
        if (ModuleLayer.boot().findModule("jdk.management").isEmpty()) {
            return Optional.of("without the module jdk.management, it is not known whether the processor has FMA");
        }
        return Flags.USES_FMA ? Optional.empty() : Optional.of("this JVM does not use FMA instructions");
    }

    static Optional<String> vectorObstacle() {
        if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
            return Optional.of("start java with --add-modules " + VECTOR_MODULE);
        }

        return fusedMultiplyAddObstacle();
    }

    /** Loaded only where jdk.management is there. */
    private static final class Flags {
        static final boolean USES_FMA = isOn("UseFMA");

        private static boolean isOn(String flag) {
            try {
                HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return hotSpot != null
                        && Boolean.parseBoolean(hotSpot.getVMOption(flag).getValue());
            } catch (IllegalArgumentException e) {
                return false;
            }
        }
    }
}
