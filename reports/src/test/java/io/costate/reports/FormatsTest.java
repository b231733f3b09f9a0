package io.costate.reports;

import static org.assertj.core.api.Assertions.assertThat;

import io.costate.reports.internal.Json;
import io.costate.spi.Trajectory;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class FormatsTest {
    private static final Location PLACE = new Location("model", 1, 1);

    @Test
    void csvHasARowANodeAndKeepsNamesAsText() throws IOException {
        Formula zero = new Formula(Expr.ZERO, PLACE);
        Problem problem = Problem.builder(
                        "model", new Horizon(Expr.symbol("k"), Expr.ZERO, Expr.constant(2), true, PLACE))
                .state(unknown("x[1,2]"), zero)
                .control(unknown("=1+1"))
                .variable(unknown("θ"))
                .minimize(zero)
                .build();
        Trajectory trajectory = Trajectory.builder(new double[] {0, 1, 2})
                .state("x[1,2]", new double[] {0.1, Double.NaN, 2e-23})
                .control("=1+1", new double[] {-1, -2})
                .costate("x[1,2]", new double[] {4, 5, 6})
                .variable("θ", 1234.5)
                .build();
        StringWriter out = new StringWriter();
        TrajectoryCsv.write(problem, trajectory, out);
        assertThat(out).hasToString("""
                k,"x[1,2]",'=1+1,"costate(x[1,2])",θ
                0.0,0.1,-1.0,4.0,1234.5
                1.0,,-2.0,5.0,1234.5
                2.0,2.0E-23,-2.0,6.0,1234.5
                """);
    }

    @Test
    void jsonEscapesNamesAndWritesNullForWhatIsNotFinite() throws IOException {
        StringWriter out = new StringWriter();
        Json.document(
                out, json -> Json.numbers(json, "\"θ\"", new double[] {0.1, Double.NaN, Double.NEGATIVE_INFINITY}));
        assertThat(out).hasToString("{\"formatVersion\":1,\"\\\"θ\\\"\":[0.1,null,null]}\n");
    }

    private static Unknown unknown(String name) {
        return new Unknown(Expr.symbol(name), PLACE, null);
    }
}
