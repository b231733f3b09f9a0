package io.costate.benchmarks;

import io.costate.spi.Costate;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The hardware and the versions that a run's figures belong to. */
final class Machine {
    private Machine() {}

    static String description() {
        return String.format(
                "%s%s, %d cores, load %.1f, %s %s%nCostate %s on %s %s",
                processor("model name").orElse("unknown processor"),
                hasAvx512() ? " with AVX-512" : "",
                Runtime.getRuntime().availableProcessors(),
                ManagementFactory.getOperatingSystemMXBean().getSystemLoadAverage(),
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                Objects.toString(Costate.class.getPackage().getImplementationVersion(), "(unpackaged)"),
                System.getProperty("java.vm.name"),
                Runtime.version());
    }

    static boolean hasAvx512() {
        return List.of(processor("flags").orElse("").split(" ")).contains("avx512vl");
    }

    /** Returns what Linux says of the first processor. */
    private static Optional<String> processor(String key) {
        try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
            return lines.filter(line -> line.startsWith(key))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
