package io.costate.spi.internal;

import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Problem;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Program;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Says in the model's names what is wrong at a point. */
final class Diagnosis {
    static final String DYNAMICS = "the dynamics of ";

    private final Problem problem;
    private final Places places;
    private final Program program;
    private final double[] x;
    private final double[] times;

    Diagnosis(Problem problem, Places places, Program program, double[] x, double[] times) {
        this.problem = problem;
        this.places = places;
        this.program = program;
        this.x = x;
        this.times = times;
    }

    /** Writes a number with six digits at most. */
    static String rounded(double value) {
        return Expr.constant(
                        Double.isFinite(value)
                                ? new BigDecimal(value)
                                        .round(new MathContext(6))
                                        .doubleValue()
                                : value)
                .toString();
    }

    /** Names the first row that is not defined or else the most violated, if that exceeds the tolerance. */
    Optional<String> worstRow(double tolerance) {
        double[] c = new double[program.rows().size()];
        double objective = program.evaluate(x, c);
        double worst = tolerance;
        String found = null;
        for (Places.Place place : places.all()) {
            for (int k = 0; k < place.span().count(); k++) {
                for (int i = 0; i < place.span().height(); i++) {
                    int row = place.transition(k, i);
                    double violation = program.rows().violation(row, c[row]);
                    if (!Double.isFinite(c[row])) {
                        return Optional.of(rowName(place, i, 1) + " cannot be evaluated" + at(place.node(k)));
                    }
                    if (violation > worst) {
                        worst = violation;
                        found = rowName(place, i, c[row] - program.rows().lower(row)) + at(place.node(k));
                    }
                }
            }
        }
        if (!Double.isFinite(objective)) {
            return Optional.of("the objective" + line(problem.objective()) + " cannot be evaluated");
        }
        return found == null
                ? Optional.empty()
                : Optional.of("the largest violation, " + rounded(worst) + ", is in " + found);
    }

    /** Names the first unknown in which the objective's or a row's derivative is not finite. */
    Optional<String> infiniteSlope() {
        Derivatives derivatives = program.newDerivatives();
        double[] ones = new double[program.rows().size()];
        Arrays.fill(ones, 1);
        program.differentiate(x, 1, ones, derivatives);
        double[] slopes = derivatives.gradient();
        derivatives.jacobian().transposeMultiplyAdd(ones, slopes);
        for (Places.Place place : places.all()) {
            List<Expr> variables = place.span().stage().variables();
            for (int i = 0; i < place.span().count() * variables.size(); i++) {
                if (!Double.isFinite(slopes[place.firstVariable() + i])) {
                    return Optional.of(
                            "a slope in " + variables.get(i % variables.size()) + " is not finite where it is "
                                    + rounded(x[place.firstVariable() + i]) + at(place.node(i / variables.size())));
                }
            }
        }
        return Optional.empty();
    }

    /** Names the largest control, variable or free initial state: the states only follow them. */
    Optional<String> largestFreedom() {
        double largest = 0;
        String found = null;
        for (Places.Place place : places.all()) {
            Stage stage = place.span().stage();
            for (int k = 0; k < place.span().count(); k++) {
                for (int j = 0; j < stage.controls().size(); j++) {
                    double value = x[place.variable(k, stage.states().size() + j)];
                    if (Math.abs(value) > Math.abs(largest)) {
                        largest = value;
                        found = stage.controls().get(j) + " reaches " + rounded(value) + at(place.node(k));
                    }
                }
            }
        }
        return Optional.ofNullable(found);
    }

    private String rowName(Places.Place place, int index, double side) {
        int transitions = place.span().stage().transitions().size();
        if (index >= transitions) {
            Condition row = place.span().rows().get(index - transitions);
            int constraint = row.source(side).constraint();
            return constraint < 0
                    ? row.body() + " = 0"
                    : problem.constraints().get(constraint).toString();
        }
        Expr state = places.nodes().get(0).span().stage().states().get(index);
        return index < problem.states().size()
                ? DYNAMICS + state + line(problem.dynamics().get(index))
                : "the value of " + state;
    }

    private static String line(Formula formula) {
        return formula.location().line() > 0 ? " (line " + formula.location().line() + ")" : "";
    }

    private String at(int node) {
        return node < 0 ? "" : " at " + problem.horizon().time() + " = " + rounded(times[node]);
    }
}
