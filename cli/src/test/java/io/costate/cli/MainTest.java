package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.costate.spi.Costate;
import io.costate.spi.plugin.Option;
import io.costate.spi.plugin.Trait;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.ProblemProvider;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MainTest {
    /** A catalogue problem that never fits in memory. */
    private static final class Huge implements ProblemProvider {
        @Override
        public String id() {
            return "huge";
        }

        @Override
        public String description() {
            return "Too \"large\".";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(Option.integer("size", 3, 1, 9, "How large."));
        }

        @Override
        public Set<Trait> needs() {
            return Set.of(Trait.STAGES, Trait.EQUALITIES);
        }

        @Override
        public Problem problem(Map<String, Double> overrides) {
            throw new OutOfMemoryError();
        }
    }

    private static Costate withHuge() {
        return Costate.load().with(new Huge());
    }

    private static Costate broken() {
        throw new IllegalStateException("broken");
    }

    @Test
    void helpAndVersionLoadNoPlugins() {
        assertThat(Run.with(MainTest::broken, "--help").out()).contains("solve", "plugins", "Exit codes");
        assertThat(Run.with(MainTest::broken, "solve", "--help").out()).contains("--linear-solver", "--repeat");
        Run version = Run.with(MainTest::broken, "--version");
        assertThat(version.out()).startsWith("costate ");
        assertThat(version.exitCode()).isZero();
    }

    @Test
    void refusesAMissingOrUnknownCommand() {
        Run.of().assertBadInput("costate --help");
        Run.of("slove").assertBadInput("slove", "solve");
        Run.of("solve").assertBadInput("MODEL");
    }

    @Test
    void listsPlugins() {
        assertThat(Run.with(MainTest::withHuge, "plugins").out())
                .containsSubsequence("compiler:", "interpreter (", "problem:", "huge (test-classes)")
                .containsSubsequence("check:", "report-format:", "html (", "junit (")
                .contains("needs equalities, stages", "option huge.size: a whole number from 1 to 9; default 3");
    }

    @Test
    void listsPluginsAsJson() throws IOException {
        JsonNode plugins =
                Run.with(MainTest::withHuge, "plugins", "--json").json().get("plugins");
        assertThat(plugins).map(JsonNode::toString).contains("""
                {"kind":"problem","id":"huge","description":"Too \\"large\\".","jar":"test-classes","options":\
                [{"key":"size","description":"How large.","rule":"a whole number from 1 to 9","default":3}],\
                "needs":["equalities","stages"],"provides":[]}""");
        assertThat(plugins).map(plugin -> plugin.get("kind").asText()).contains("report-format");
    }

    @Test
    void namesTheKnownProblemsForAnUnknownId() {
        Run.with(MainTest::withHuge, "solve", "hug").assertBadInput("no such file", "known: ", "huge");
    }

    @Test
    void saysHowToMendALackOfMemory() {
        Run run = Run.with(MainTest::withHuge, "solve", "huge");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err())
                .contains("out of memory", "JAVA_OPTS", "fewer intervals")
                .hasLineCount(1);
    }

    @Test
    void showsTheTraceOfADefect() {
        Run run = Run.with(MainTest::broken, "plugins");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).contains("internal error", "IllegalStateException: broken");
    }

    @Test
    void failsIfItsOutputIsLost() {
        PrintWriter closed = new PrintWriter(new StringWriter());
        closed.close();
        assertThat(Main.run(Costate::load, closed, new PrintWriter(new StringWriter()), "plugins"))
                .isEqualTo(1);
    }

    @Test
    void aModelInTheWrongPlaceOrWithoutItsEndingIsPointedOut(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("car.ocp"), "");

        Run.of("car.ocp").assertBadInput("'costate solve car.ocp'");
        Run.of("check", "car.json", "car.ocp").assertBadInput("'costate check car.ocp car.json'");
        Run.of("solve", folder.resolve("car")).assertBadInput("did you mean", "car.ocp");
    }
}
