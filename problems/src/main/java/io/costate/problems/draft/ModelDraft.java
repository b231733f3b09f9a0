package io.costate.problems.draft;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Series;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Functional.Kind;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model as stated so far. {@link io.costate.problems.Model} says what each statement means; here each also comes with its
 * place. A {@code text} is how the source wrote the thing, or empty to have it printed from its formula.
 */
public final class ModelDraft {
    private final String problemName;
    private final Symbols symbols = new Symbols();
    private final Timeline timeline = new Timeline(symbols);
    private final Unknowns unknowns = new Unknowns(symbols);
    private final Functionals functionals = new Functionals(symbols);
    private final Constraints constraints = new Constraints(symbols, timeline, functionals);
    private final Slacks slacks = new Slacks(timeline, unknowns, functionals, constraints);
    private final Coverage coverage = new Coverage(symbols);
    private final List<Path> files = new ArrayList<>();
    private final Parameters parameters;
    private @Nullable Formula objective;
    private boolean maximizes;

    public ModelDraft(String name, Map<String, Double> overrides) {
        this.problemName = name;
        this.parameters = new Parameters(symbols, overrides);
    }

    public Expr parameter(String name, Expr definition, Location place) {
        return parameters.declare(name, definition, place);
    }

    public int wholeNumber(Expr formula, Location place) {
        return symbols.wholeNumber(formula, place);
    }

    public Expr time(String name, Expr start, Expr end, Location place) {
        return timeline.declare(name, start, end, false, place);
    }

    public Expr stages(String name, int first, int last, Location place) {
        return timeline.declare(name, Expr.constant(first), Expr.constant(last), true, place);
    }

    public Expr state(String name, Location place) {
        return unknowns.declare(name, Role.STATE, place);
    }

    public Expr control(String name, Location place) {
        return unknowns.declare(name, Role.CONTROL, place);
    }

    public Expr variable(String name, Location place) {
        return unknowns.declare(name, Role.VARIABLE, place);
    }

    public Series series(String name, double[] times, double[] values, Location place) {
        return coverage.require(name, times, values, place);
    }

    public Series series(String name, double[] values, Location place) {
        return series(name, timeline.stages(values.length, place), values, place);
    }

    public Series hold(Series series) {
        coverage.waive(series);
        return series;
    }

    /** Notes a file that the model takes data from; see {@link Problem#files}. */
    public void dependsOn(Path file) {
        files.add(file);
    }

    /** States {@code next(state) = formula} if discrete, and else {@code state' = formula}. */
    public void dynamics(Expr state, Expr formula, boolean discrete, Location place) {
        unknowns.checkNeedsDynamics(state, place);
        String rate = state.name() + "' = ...";
        String next = "next(" + state.name() + ") = ...";
        timeline.expect(discrete, discrete ? next : rate, discrete ? rate : next, place);
        unknowns.setDynamics(state, functionals.pointwise(symbols.inspect(formula, place)));
    }

    public Expr initial(Expr formula, String text, Location place) {
        return functional(Kind.INITIAL, "initial", formula, text, place);
    }

    public Expr terminal(Expr formula, String text, Location place) {
        return functional(Kind.FINAL, "final", formula, text, place);
    }

    public Expr integral(Expr formula, String text, Location place) {
        timeline.expect(false, "integral(...)", "total(...)", place);
        return functional(Kind.INTEGRAL, "integral", formula, text, place);
    }

    public Expr total(Expr formula, String text, Location place) {
        timeline.expect(true, "total(...)", "integral(...)", place);
        return functional(Kind.INTEGRAL, "total", formula, text, place);
    }

    private Expr functional(Kind kind, String word, Expr operand, String text, Location place) {
        boolean isPrinted = text.isEmpty() || operand.op() == Op.SYMBOL;
        return functionals.symbol(kind, operand, isPrinted ? word + "(" + operand + ")" : text, place);
    }

    public void require(Requirement requirement, String text, Location place) {
        constraints.add(requirement, text.isEmpty() ? requirement.toString() : text, place);
    }

    public void objective(Expr formula, boolean upward, Location place) {
        if (objective != null) {
            int line = objective.location().line();
            throw new InputException(
                    place, "there is already an objective on line " + line + "; add the two up in one statement");
        }
        String mend = "put it inside final(...), initial(...) or " + (timeline.isDiscrete() ? "total" : "integral");
        objective = functionals.once(symbols.inspect(formula, place)
                .restrict("the objective", mend + "(...)", Role.VARIABLE, Role.FUNCTIONAL, Role.CALL));
        maximizes = upward;
    }

    public void guess(Expr unknown, Expr guess, Location place) {
        unknowns.guess(unknown, guess, place);
    }

    /** Makes the problem. What is missing is reported at this place. */
    public Problem build(Location place) {
        Horizon horizon = timeline.horizon(place);
        Problem.Builder problem = Problem.builder(problemName, horizon);
        parameters.addTo(problem, place.source());
        coverage.addTo(problem, horizon);
        files.forEach(problem::file);
        Expr penalty = slacks.penalty();
        slacks.markIn(problem);
        unknowns.addTo(problem, horizon);
        if (objective == null) {
            throw new InputException(place, "the model has no objective; add 'minimize ...' or 'maximize ...'");
        }
        Expr stated = objective.expr();
        Formula whole = functionals.once(
                symbols.inspect(maximizes ? stated.minus(penalty) : stated.plus(penalty), objective.location()));
        constraints.addTo(problem);
        functionals.addTo(problem, horizon, unknowns.guessedTrajectory());
        timeline.impliedConstraint().ifPresent(problem::constraint);
        return (maximizes ? problem.maximize(whole) : problem.minimize(whole)).build();
    }
}
