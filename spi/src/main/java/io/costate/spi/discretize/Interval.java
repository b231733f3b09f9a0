package io.costate.spi.discretize;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One interval of the mesh, as formulas. The problem's integrals are among its states, and the control is constant. */
public final class Interval {
    private final Problem problem;
    private final Expr start;
    private final Expr length;
    private final List<Expr> states;
    private final Tape rates;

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
        Map<Expr, Expr> point = new HashMap<>(problem.parameterValues());
        point.put(problem.horizon().time(), start.plus(length.times(fraction)));
        for (int i = 0; i < problem.states().size(); i++) {
            point.put(problem.states().get(i).symbol(), values.get(i));
        }
        return rates.substitute(point);
    }
}
