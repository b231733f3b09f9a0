package io.costate.spi.discretize;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * One interval of the mesh, as formulas. The problem's integrals are among its states. A rule either holds the control,
 * and calls {@link #rates}, or gives it a value at each of its points, and calls {@link #collocate}. It is valid during
 * one call of {@link Discretizer#step}.
 */
public final class Interval {
    private final Problem problem;
    private final Expr start;
    private final Expr length;
    private final List<Expr> states;
    private final Tape rates;
    private final List<Double> fractions = new ArrayList<>();
    private final List<Map<Expr, Expr>> places = new ArrayList<>();
    private boolean holdsControl;
    private Equations equations = Equations.NONE;

    Interval(Problem problem, Expr start, Expr length, List<Expr> states, List<Expr> rates) {
        this.problem = problem;
        this.start = start;
        this.length = length;
        this.states = List.copyOf(states);
        this.rates = Tape.of(rates);
    }

    /** Returns the step h. */
    public Expr length() {
        return length;
    }

    /** Returns the states at the start. */
    public List<Expr> states() {
        return states;
    }

    /** Returns the states' rates at the time {@code start + fraction*h}, if they have the given values there. */
    public List<Expr> rates(double fraction, List<Expr> values) {
        holdsControl = true;
        return rates.substitute(place(fraction, values));
    }

    /**
     * Does the same with controls that are new unknowns, and makes the path constraints hold there. Call it once for each
     * point, in the order of time. At the fraction 1, the values must be the states that the step returns.
     */
    public List<Expr> collocate(double fraction, List<Expr> values) {
        Map<Expr, Expr> place = place(fraction, values);
        problem.controls().forEach(control -> place.put(control.symbol(), Expr.symbol(control.name())));
        fractions.add(fraction);
        places.add(place);
        return rates.substitute(place);
    }

    /**
     * Returns symbols for the solution of as many equations as there are guesses. They are solved within the stage and
     * differentiated exactly, so no algorithm sees them.
     *
     * @param residuals gives, for those symbols, what is to be zero
     */
    public List<Expr> solve(List<Expr> guesses, UnaryOperator<List<Expr>> residuals) {
        if (!equations.unknowns().isEmpty()) {
            throw new IllegalStateException("a step solves one system; put all its equations in it");
        }
        List<Expr> unknowns =
                guesses.stream().map(guess -> Expr.symbol("implicit")).toList();
        equations = new Equations(unknowns, residuals.apply(unknowns), guesses);
        return unknowns;
    }

    private Map<Expr, Expr> place(double fraction, List<Expr> values) {
        Map<Expr, Expr> place = new HashMap<>(problem.parameterValues());
        place.put(problem.horizon().time(), start.plus(length.times(fraction)));
        for (int i = 0; i < problem.states().size(); i++) {
            place.put(problem.states().get(i).symbol(), values.get(i));
        }
        return place;
    }

    Equations equations() {
        return equations;
    }

    ControlGrid grid() {
        if (holdsControl && !places.isEmpty()) {
            throw new IllegalStateException("a step cannot both hold the control and collocate it");
        }
        return places.isEmpty()
                ? ControlGrid.HELD
                : ControlGrid.of(fractions.stream().mapToDouble(c -> c).toArray());
    }

    /** Returns what the problem's symbols stand for at each place of the grid. */
    List<Map<Expr, Expr>> places() {
        return places.isEmpty() ? List.of(place(0, states)) : places;
    }
}
