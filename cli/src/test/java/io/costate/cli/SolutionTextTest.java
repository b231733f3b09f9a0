package io.costate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.costate.spi.Costate;
import io.costate.spi.Solution;
import io.costate.spi.problem.Problem;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SolutionTextTest {
    @Test
    void aSolutionPrintsItsStatusAndAnyCause() {
        Costate costate = Costate.load();
        Problem problem = costate.problem("van-der-pol", Map.of());
        Solution whole = costate.solver(problem).intervals(10).solve();
        Solution cut = costate.solver(problem).intervals(10).maxIterations(1).solve();

        assertThat(whole).hasToString("optimal, objective " + whole.objective() + ", iterations " + whole.iterations());
        assertThat(cut.toString()).startsWith("iteration-limit, ").endsWith("iterations 1: " + cut.reason());
    }
}
