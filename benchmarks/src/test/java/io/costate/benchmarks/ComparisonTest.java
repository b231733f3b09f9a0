package io.costate.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    @Test
    void allowsAMillionthBeyondTheDualityGap() {
        assertThat(Comparison.agree(-100, -100.00009, 0)).isTrue();
        assertThat(Comparison.agree(100, 100.0003, 0)).isFalse();
        assertThat(Comparison.agree(100, 100.0003, 0.00025)).isTrue();
        assertThat(Comparison.agree(100, 100.0004, 0.00025)).isFalse();
        assertThat(Comparison.agree(Double.NaN, 100, 1)).isFalse();
    }

    @Test
    void everyCaseHasItsModelAndSurvivesTheCommandLine() {
        assertThat(Case.ALL).allSatisfy(problem -> {
            assertThat(Path.of("..", problem.model())).isRegularFile();
            assertThat(Case.fromArguments(problem.toArguments())).isEqualTo(problem);
        });
    }
}
