package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.costate.spi.Costate;
import io.costate.spi.PluginKind;
import io.costate.spi.linear.DenseKernels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KernelsFlagTest {
    private static final Costate HOST = Costate.load();
    private static final String DENSE = """
            parameter reach = 9
            time t in [0, 1]
            state x[1..18]
            control u[1..5]
            x[i]' = sum(sin(i*j + i)*x[j] for j in 1..18)/4 + sum(cos(i*j)*u[j] for j in 1..5) for i in 1..18
            initial(x[i]) = cos(i) for i in 1..18
            -1 <= u[j] <= 1 for j in 1..5
            final(x[1]) <= reach
            minimize integral(sum(x[i]^2 for i in 1..18) + sum(u[j]^2 for j in 1..5))
            """;

    @TempDir
    Path folder;

    /** Counts the products, and leaves them to the plain kernels. */
    private record Counting(String id, int priority, Optional<String> obstacle, AtomicInteger calls)
            implements DenseKernels {
        private static final DenseKernels PLAIN = (DenseKernels) HOST.plugin(PluginKind.KERNELS, "plain");

        Counting(String id, int priority) {
            this(id, priority, Optional.empty(), new AtomicInteger());
        }

        @Override
        public String description() {
            return "Counts.";
        }

        @Override
        public void combine(double[] out, double[] start, double[] x, int first, double[][] rows, int depth, int n) {
            calls.incrementAndGet();
            PLAIN.combine(out, start, x, first, rows, depth, n);
        }

        @Override
        public void multiply(
                double[][] c, double[][] start, double[][] a, double[][] b, int k, int m, int n, boolean low) {
            calls.incrementAndGet();
            PLAIN.multiply(c, start, a, b, k, m, n, low);
        }
    }

    /** The second is infeasible, so the explanation solves variants of it. */
    @ParameterizedTest
    @CsvSource({"solve --sensitivity, 0", "solve --set=reach=-99, 1", "simulate --steps=2, 0", "sweep --over=CASES, 0"})
    void reachesEverySolve(String command, int exitCode) throws IOException {
        Path model = Files.writeString(folder.resolve("dense.ocp"), DENSE);
        Path cases = Files.writeString(folder.resolve("cases.csv"), "reach\n8\n");
        Counting named = new Counting("named", -1);
        Counting usual = new Counting("usual", Integer.MAX_VALUE);
        String[] words = command.split(" ", -1);
        Run run = Run.with(
                () -> HOST.with(named, usual),
                words[0],
                model,
                words[1].replace("CASES", cases.toString()),
                "--kernels=named",
                "--intervals=4",
                "--discretizer=euler");
        assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
        assertThat(named.calls()).hasPositiveValue();
        assertThat(usual.calls()).hasValue(0);
    }

    @Test
    void theListingSaysWhichCannotRun() throws IOException {
        Costate costate = HOST.with(new Counting("blocked", 0, Optional.of("buy a licence"), new AtomicInteger()));
        assertThat(Run.with(() -> costate, "plugins").out())
                .containsSubsequence("blocked (", "cannot run here: buy a licence");
        assertThat(Run.with(() -> costate, "plugins", "--json").json().findValues("obstacle"))
                .map(JsonNode::toString)
                .contains("\"buy a licence\"", "null");
    }
}
