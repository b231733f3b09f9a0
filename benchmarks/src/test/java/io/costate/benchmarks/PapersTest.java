package io.costate.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.costate.benchmarks.HessianCost.Timing;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.ProblemProvider;
import io.costate.spi.problem.PublishedResult;
import io.costate.spi.problem.PublishedResult.Claim;
import io.costate.spi.problem.PublishedResult.Quantity;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PapersTest {
    private static final Costate COSTATE = Costate.load();
    private static final double OPTIMUM = 224.59038;

    private record Planted(List<PublishedResult> published) implements ProblemProvider {
        @Override
        public String id() {
            return "planted";
        }

        @Override
        public String description() {
            return "Coleman and Liao's problem 3 with other results";
        }

        @Override
        public Problem problem(Map<String, Double> overrides) {
            return COSTATE.problem("coleman-liao-3", overrides);
        }
    }

    private static PublishedResult.Builder claiming(double objective) {
        return PublishedResult.builder("Author", "Table 1, row 2")
                .claim(new Claim(Quantity.OBJECTIVE, "", objective, objective - 1e-4, objective + 1e-4, "Author"));
    }

    private static String run(PublishedResult.Builder result, boolean passes) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Papers papers = new Papers(COSTATE.with(new Planted(List.of(result.build()))), List.of("planted"));
        assertThat(papers.run(new PrintStream(bytes, true, UTF_8))).isEqualTo(passes);
        return bytes.toString(UTF_8);
    }

    @Test
    void showsOurFiguresBesideThePrintedOnes() {
        assertThat(run(
                        claiming(OPTIMUM)
                                .printed("objective", 225)
                                .printed("iterations", 17)
                                .remark("A misprint."),
                        true))
                .contains("## Author, Table 1", "| row 2 | planted |", "| 224.59038 | 225 | yes |", "(printed 17)")
                .contains("- A misprint.", "1 hold, 0 failed");
    }

    @Test
    void aWrongClaimOrARefusalFailsTheRun() {
        assertThat(run(claiming(224), false)).contains("NO, needs 223.9999 to 224.0001", "0 hold, 1 failed");
        assertThat(run(claiming(OPTIMUM).option("no-such-option", "1"), false)).contains("FAILED, refused");
    }

    @Test
    void aMissingComponentIsNeitherAPassNorAFailure() {
        assertThat(run(claiming(OPTIMUM).component(PluginKind.ALGORITHM, "absent"), true))
                .contains("not installed: algorithm absent", "0 hold, 0 failed, 1 not run");
    }

    @Test
    void anUnknownProblemIsRefused() {
        assertThatThrownBy(() -> new Papers(COSTATE, List.of("wright-8"))).isInstanceOf(InputException.class);
    }

    @Test
    void theExponentIsThatOfTheLargestSizes() {
        List<Timing> cubic = List.of(new Timing(5, 3), new Timing(10, 4), new Timing(20, 32), new Timing(40, 256));
        assertThat(HessianCost.exponent(cubic)).isCloseTo(3, within(1e-12));
    }
}
