package io.costate.problems;

import io.costate.problems.draft.ModelDraft;
import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Series;
import io.costate.spi.problem.Location;
import io.costate.spi.problem.Problem;
import java.util.Map;

/**
 * States an optimal control problem, with one call for each statement of a model file. It serves one thread.
 *
 * <pre>{@code
 * Model model = new Model("regulator");
 * model.time("t", 0, 1);
 * Expr x = model.state("x");
 * Expr u = model.control("u");
 * model.rate(x, u.minus(x));
 * model.require(equal(model.initial(x), 1));
 * model.require(between(-1, u, 1));
 * model.minimize(model.integral(x.pow(2).plus(u.pow(2))));
 * Problem problem = model.build();
 * }</pre>
 *
 * <p>Each declaration returns the symbol that stands for it in this model's formulas, and needs a name of its own. Ranges
 * include both ends. A call that breaks a modelling rule throws an {@link InputException} with the caller's file and
 * line, and later messages on a statement name that line too.
 */
public final class Model {
    private final ModelDraft draft;

    /** Starts an empty model. Results and reports show its name. */
    public Model(String name) {
        this(name, Map.of());
    }

    /** Starts a model in which these values replace the definitions of the parameters with their names. */
    public Model(String name, Map<String, Double> overrides) {
        draft = new ModelDraft(name, overrides);
    }

    /** Declares a constant that can be overridden. Its definition may use earlier parameters. */
    public Expr parameter(String name, Expr definition) {
        return draft.parameter(name, definition, here());
    }

    public Expr parameter(String name, double value) {
        return parameter(name, Expr.constant(value));
    }

    /** Evaluates a formula of parameters, with the overrides applied, for use as a size or an index. */
    public int wholeNumber(Expr formula) {
        return draft.wholeNumber(formula, here());
    }

    /** Declares continuous time. Its ends may use parameters and variables. */
    public Expr time(String name, Expr start, Expr end) {
        return draft.time(name, start, end, here());
    }

    public Expr time(String name, double start, Expr end) {
        return time(name, Expr.constant(start), end);
    }

    public Expr time(String name, double start, double end) {
        return time(name, start, Expr.constant(end));
    }

    /** Declares discrete time, and returns the stage number. The last stage has states but no controls. */
    public Expr stages(String name, int first, int last) {
        return draft.stages(name, first, last, here());
    }

    /** Declares an unknown over time that follows a {@link #rate} or a {@link #next}. */
    public Expr state(String name) {
        return draft.state(name, here());
    }

    /** Declares the states {@code name[first]} to {@code name[last]}. */
    public Indexed states(String name, int first, int last) {
        Location place = here();
        return new Indexed(name, first, last, element -> draft.state(element, place));
    }

    /** Declares an unknown that is chosen freely at each time. */
    public Expr control(String name) {
        return draft.control(name, here());
    }

    /** Declares the controls {@code name[first]} to {@code name[last]}. */
    public Indexed controls(String name, int first, int last) {
        Location place = here();
        return new Indexed(name, first, last, element -> draft.control(element, place));
    }

    /** Declares an unknown that is constant over time. */
    public Expr variable(String name) {
        return draft.variable(name, here());
    }

    /** Declares the variables {@code name[first]} to {@code name[last]}. */
    public Indexed variables(String name, int first, int last) {
        Location place = here();
        return new Indexed(name, first, last, element -> draft.variable(element, place));
    }

    /**
     * Declares given values over time, linear between them. {@code series.at(t)} is the value at the present time. The
     * times must rise, and reach each end of the horizon that is fixed. The arrays are copied.
     */
    public Series series(String name, double[] times, double[] values) {
        return draft.series(name, times, values, here());
    }

    /** Declares one given value for each stage of discrete time, which must have been declared. */
    public Series series(String name, double[] values) {
        return draft.series(name, values, here());
    }

    /** Lets a series be shorter than the horizon, and returns it. Beyond its ends it keeps its first and last value. */
    public Series hold(Series series) {
        return draft.hold(series);
    }

    /** States {@code state' = rate}, in continuous time. */
    public void rate(Expr state, Expr rate) {
        draft.dynamics(state, rate, false, here());
    }

    /** States {@code next(state) = value}, in discrete time. */
    public void next(Expr state, Expr value) {
        draft.dynamics(state, value, true, here());
    }

    /** Returns the value of a formula at the start of the horizon. */
    public Expr initial(Expr formula) {
        return draft.initial(formula, "", here());
    }

    /** Returns the value of a formula at the end of the horizon: {@code final(.)} in a model file. */
    public Expr terminal(Expr formula) {
        return draft.terminal(formula, "", here());
    }

    /** Returns the integral of a formula over continuous time. */
    public Expr integral(Expr formula) {
        return draft.integral(formula, "", here());
    }

    /** Returns the sum of a formula over all stages of discrete time but the last. */
    public Expr total(Expr formula) {
        return draft.total(formula, "", here());
    }

    /** Adds a constraint. It holds at all times if it has time, a state or a control outside every functional. */
    public void require(Condition condition) {
        draft.require(condition.requirement(), "", here());
    }

    /** States the one objective. Time, states and controls may appear only inside functionals, such as {@link #integral}. */
    public void minimize(Expr cost) {
        draft.objective(cost, false, here());
    }

    /** As {@link #minimize}. A solution gives the objective in this sign. */
    public void maximize(Expr reward) {
        draft.objective(reward, true, here());
    }

    /** Gives an unknown a start. It may use parameters, variables (which stand for their guesses) and time. */
    public void guess(Expr unknown, Expr guess) {
        draft.guess(unknown, guess, here());
    }

    public void guess(Expr unknown, double guess) {
        guess(unknown, Expr.constant(guess));
    }

    /**
     * Makes the problem as stated so far. It is immutable, so later calls do not change it.
     *
     * @throws InputException if the horizon, the objective or a state's dynamics is missing, an override is unused,
     *     or a series does not cover the horizon
     */
    public Problem build() {
        return draft.build(here());
    }

    private static Location here() {
        return Caller.location();
    }
}
