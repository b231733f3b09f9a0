package io.costate.algorithms.kernels;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.costate.spi.linear.DenseKernels;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds all kernels equal, at each vector width. Narrower ones than the processor's own need a JVM of their own. */
class KernelsTest {
    private static final String MODULE = "--add-modules=jdk.incubator.vector";

    @ParameterizedTest
    @ValueSource(ints = {16, 32, 64})
    void theTilesGiveTheBitsOfTheRowArrays(int bytes) throws Exception {
        assumeTrue(new RowArrays().obstacle().isEmpty());
        String output = inJvm(MODULE, "-XX:MaxVectorSize=" + bytes);
        assertThat(output).contains("equal at ");
        assertThat(Integer.parseInt(output.replaceFirst("(?s).*equal at (\\d+).*", "$1")))
                .isLessThanOrEqualTo(8 * bytes);
    }

    @Test
    void withoutTheModuleTheRowArraysAreNext() throws Exception {
        assumeTrue(new RowArrays().obstacle().isEmpty());
        assertThat(inJvm()).contains("start java with --add-modules jdk.incubator.vector", "row-arrays can run");
    }

    @Test
    void withoutFmaOnlyMultiplyAddRuns() throws Exception {
        assertThat(inJvm(MODULE, "-XX:-UseFMA"))
                .contains("does not use FMA", "multiply-add can run")
                .doesNotContain("row-arrays can");
    }

    @ParameterizedTest
    @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1"})
    void withoutTheOptimizingCompilerTheRowArraysAreNext(String option) throws Exception {
        assumeTrue(new RowArrays().obstacle().isEmpty());
        assertThat(inJvm(MODULE, option)).contains("the optimizing compiler is off", "row-arrays can run");
    }

    @Test
    void withoutTheManagementModuleOnlyMultiplyAddRuns() throws Exception {
        assertThat(inJvm("--limit-modules=java.base"))
                .contains("without the module jdk.management", "multiply-add can run")
                .doesNotContain("row-arrays can");
    }

    /** A host's own loader may pass on nothing but java.*, as those of OSGi do. */
    @Test
    void aModuleThatTheLoaderHidesIsAnObstacle() throws Exception {
        ClassLoader narrow = new ClassLoader(KernelsTest.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (!name.startsWith("java.") && !name.startsWith("io.costate.spi.")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }
        };
        URL[] classes = {Jvm.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(classes, narrow)) {
            DenseKernels kernels = loader.loadClass(RowArrays.class.getName())
                    .asSubclass(DenseKernels.class)
                    .getConstructor()
                    .newInstance();
            assertThat(kernels.obstacle()).isPresent();
        }
    }

    @Test
    void multiplyAddDiffersByRoundingAlone() {
        double[][] a = random(30, 30, 1);
        double[][] fused = DenseKernels.matrix(30, 30);
        double[][] plain = DenseKernels.matrix(30, 30);
        new RowArrays().multiply(fused, a, a, a, 30, 30, 30, false);
        new MultiplyAdd().multiply(plain, a, a, a, 30, 30, 30, false);
        for (int i = 0; i < 30; i++) {
            assertThat(plain[i]).containsExactly(fused[i], within(1e-14));
        }
    }

    private static String inJvm(String... options) throws Exception {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), KernelsTest.class.getName()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    public static void main(String[] arguments) {
        for (DenseKernels kernels : List.of(new VectorKernels(), new RowArrays(), new MultiplyAdd())) {
            System.out.println(kernels.obstacle().orElse(kernels.id() + " can run"));
        }
        if (new VectorKernels().obstacle().isEmpty()) {
            for (int size = 1; size <= 41; size += size < 13 ? 1 : 4) {
                compare(size % 7, size, size, true);
                compare(size % 5 + 3, 42 - size, size, false);
            }
            System.out.println("equal at " + Tiling.bits() + " bits");
        }
    }

    private static void compare(int depth, int rows, int columns, boolean isLower) {
        double[][] a = random(depth + 1, Math.max(rows, depth), 1);
        double[][] b = random(depth, columns, 2);
        double[][] start = random(rows, columns, 3);
        double[][] tiled = DenseKernels.matrix(rows, columns);
        double[][] looped = DenseKernels.matrix(rows, columns);
        Tiling.multiply(tiled, start, a, b, depth, rows, columns, isLower);
        new RowArrays().multiply(looped, start, a, b, depth, rows, columns, isLower);
        for (int i = 0; i < rows; i++) {
            int length = isLower ? i + 1 : columns;
            assertThat(Arrays.copyOf(tiled[i], length)).isEqualTo(Arrays.copyOf(looped[i], length));
        }
        Tiling.combine(tiled[0], start[0], a[0], 0, b, depth, columns);
        new RowArrays().combine(looped[0], start[0], a[0], 0, b, depth, columns);
        assertThat(Arrays.copyOf(tiled[0], columns)).isEqualTo(Arrays.copyOf(looped[0], columns));
    }

    private static double[][] random(int rows, int columns, int seed) {
        Random random = new Random(seed);
        double[][] matrix = DenseKernels.matrix(rows, columns);
        Arrays.stream(matrix).forEach(row -> Arrays.setAll(row, j -> random.nextDouble(-1, 1)));
        return matrix;
    }
}
