package io.costate.verification.measure;

import static io.costate.verification.measure.Sketch.values;
import static org.assertj.core.api.Assertions.assertThat;

import io.costate.spi.Status;
import io.costate.spi.Trajectory;
import io.costate.verification.Assessment;
import io.costate.verification.Evidence;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssessmentTest {
    @ParameterizedTest
    @CsvSource({
        "OPTIMAL, 1e-9, 4.5, OPTIMAL",
        "OPTIMAL, 1e-7, 4.5, ACCEPTABLE",
        "OPTIMAL, 1e-5, 4.5, FAILED",
        "OPTIMAL, NaN, 4.5, FAILED",
        "OPTIMAL, 0, 4.50001, ACCEPTABLE",
        "OPTIMAL, 0, 4.6, FAILED",
        "OPTIMAL, 0, NaN, FAILED",
        "ACCEPTABLE, 0, 4.5, ACCEPTABLE",
        "ACCEPTABLE, 1e-5, 4.5, ACCEPTABLE",
        "ACCEPTABLE, 1e-3, 4.5, FAILED",
        "ITERATION_LIMIT, 0, 4.5, ITERATION_LIMIT",
        "INFEASIBLE, 1, 4.5, INFEASIBLE"
    })
    void lowersAClaimThatTheCheckDoesNotBearOut(Status claim, double error, double objective, Status deserved) {
        assertThat(assess(claim, error, objective).status()).isEqualTo(deserved);
    }

    @Test
    void namesTheResidualAndItsPlace() {
        assertThat(assess(Status.OPTIMAL, 1e-5, 4.5).message())
                .isEqualTo("the solver reported optimal, but the independent check finds a stationarity residual of"
                        + " 1.00e-05 in state x at t = 0; the tolerance is 1.00e-08");
        assertThat(assess(Status.OPTIMAL, 0, 4.6).message()).contains("the objective 4.5 in place of 4.6");
    }

    @Test
    void printsAsALineForALog() {
        assertThat(assess(Status.OPTIMAL, 1e-5, 4.5)).hasToString("failed, largest KKT residual 1.00e-05");
    }

    private static Assessment assess(Status claim, double error, double objective) {
        Optimum optimum = Optimum.bounded(1);
        Trajectory off = optimum.trajectory().toBuilder()
                .multipliers(0, values(error - 4))
                .build();
        return Assessment.of(Evidence.of(optimum.discretization(), off, claim, objective, 1e-8));
    }
}
