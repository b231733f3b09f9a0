package io.costate.spi.discretize;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A problem on a mesh: the discrete problem that is solved, and that a check holds the result against. Its
 * formulas use the problem's own symbols for the states at a node and for the variables, {@link #controls} and the unknowns of
 * {@link #equations} for the interval after it, and {@link #clock} for where it is. Parameters are replaced by their values.
 * Immutable.
 */
public final class Discretization {
    private final Problem problem;
    private final Mesh mesh;
    private final Expr node = Expr.symbol("node");
    private final List<Expr> clock;
    private final Expr time;
    private final List<Expr> next;
    private final ControlGrid grid;
    private final List<Map<Expr, Expr>> places;
    private final Equations equations;
    private final Set<Expr> modelControls = new HashSet<>();
    private final Map<Expr, Expr> increments = new HashMap<>();

    private Discretization(Problem problem, Mesh mesh, Function<Interval, List<Expr>> rule) {
        this.problem = problem;
        problem.controls().forEach(control -> modelControls.add(control.symbol()));
        this.mesh = mesh;
        this.clock = mesh.isEqual() ? List.of(node) : List.of(node, Expr.symbol("fraction"), Expr.symbol("width"));
        Expr start = problem.horizon().start().substitute(problem.parameterValues());
        Expr length = mesh.isEqual()
                ? span(problem).over(mesh.intervals())
                : span(problem).times(clock.get(2));
        this.time =
                start.plus(mesh.isEqual() ? length.times(node) : span(problem).times(clock.get(1)));

        List<Functional> integrals = problem.functionals().stream()
                .filter(f -> f.kind() == Functional.Kind.INTEGRAL)
                .toList();
        List<Expr> states = new ArrayList<>();
        List<Expr> rates = new ArrayList<>();
        problem.states().forEach(state -> states.add(state.symbol()));
        problem.dynamics().forEach(dynamics -> rates.add(dynamics.expr()));
        for (Functional integral : integrals) {
            states.add(Expr.ZERO);
            rates.add(integral.operand().expr());
        }
        Interval interval = new Interval(problem, time, length, states, rates);
        List<Expr> end = rule.apply(interval);
        this.grid = interval.grid();
        this.places = interval.places();
        this.equations = interval.equations();
        if (end.size() != states.size()) {
            throw new IllegalStateException("a step gave " + end.size() + " states for " + states.size());
        }
        this.next = List.copyOf(end.subList(0, problem.states().size()));
        for (int j = 0; j < integrals.size(); j++) {
            increments.put(integrals.get(j).symbol(), end.get(next.size() + j));
        }
    }

    /** Discretizes a continuous problem by a rule such as {@link Discretizer#step}. */
    public static Discretization of(Problem problem, Mesh mesh, Function<Interval, List<Expr>> rule) {
        if (problem.horizon().discrete()) {
            throw new IllegalArgumentException("a rule needs a continuous problem");
        }
        return new Discretization(problem, mesh, rule);
    }

    /** Does so on equal intervals. */
    public static Discretization of(Problem problem, int intervals, Function<Interval, List<Expr>> rule) {
        return of(problem, Mesh.equal(intervals), rule);
    }

    /** Takes a discrete problem as it stands. One without a horizon has one node, and no interval. */
    public static Discretization of(Problem problem) {
        if (problem.horizon().isNone()) {
            return new Discretization(problem, Mesh.equal(1), interval -> List.of());
        }
        double stages = span(problem).value();
        if (!problem.horizon().discrete() || stages < 1 || stages != (int) stages) {
            throw new InputException(problem.horizon().location(), "expected a range of at least two whole stages");
        }
        return new Discretization(problem, Mesh.equal((int) stages), interval -> interval.rates(0, interval.states()));
    }

    private static Expr span(Problem problem) {
        return problem.horizon().end().minus(problem.horizon().start()).substitute(problem.parameterValues());
    }

    public Problem problem() {
        return problem;
    }

    /** Returns N. */
    public int intervals() {
        return problem.horizon().isNone() ? 0 : mesh.intervals();
    }

    public Mesh mesh() {
        return mesh;
    }

    /** Returns the symbol for the number of a node, from 0 to N. */
    public Expr node() {
        return node;
    }

    /** Returns the symbols that say where a node is: {@link #node} and, on an unequal mesh, its fraction and width. */
    public List<Expr> clock() {
        return clock;
    }

    /** Returns the value at a node of the symbol with this index in {@link #clock()}. */
    public double clock(int index, int atNode) {
        return index == 0 ? atNode : index == 1 ? mesh.fraction(atNode) : mesh.width(atNode);
    }

    /** Maps the symbols of {@link #clock()} to their values at a node, ready for {@link Expr#substitute}. */
    public Map<Expr, Expr> clockAt(int atNode) {
        return IntStream.range(0, clock.size())
                .boxed()
                .collect(Collectors.toMap(clock::get, index -> Expr.constant(clock(index, atNode))));
    }

    /** Returns the time at a node. */
    public Expr time() {
        return time;
    }

    /** Returns the states at the next node. */
    public List<Expr> next() {
        return next;
    }

    /** Returns what the interval after a node adds to an integral of the problem. */
    public Expr increment(Functional integral) {
        return Objects.requireNonNull(increments.get(integral.symbol()), "not an integral of this problem");
    }

    public ControlGrid grid() {
        return grid;
    }

    /** Returns an interval's controls: all at the grid's first place, then at the next. Held ones are the problem's. */
    public List<Expr> controls() {
        return places.stream()
                .flatMap(place -> problem.controls().stream().map(u -> place.getOrDefault(u.symbol(), u.symbol())))
                .toList();
    }

    /** Returns what defines the unknowns of an implicit step, or {@link Equations#NONE}. */
    public Equations equations() {
        return equations;
    }

    /** Returns a formula of the problem as it reads at one of the grid's places in the interval after a node. */
    public Expr atPlace(int place, Expr formula) {
        return formula.substitute(places.get(place));
    }

    /** Returns what an initial or final functional takes at node 0 or N: there a control has its first or last value. */
    public Expr atEnd(Functional functional) {
        Map<Expr, Expr> place = places.get(functional.kind() == Functional.Kind.INITIAL ? 0 : places.size() - 1);
        Expr operand = functional.operand().expr();
        Map<Expr, Expr> nearest = new HashMap<>();
        for (Expr symbol : operand.symbols()) {
            if (modelControls.contains(symbol)) {
                nearest.put(symbol, place.getOrDefault(symbol, symbol));
            }
        }
        return atNode(operand).substitute(nearest);
    }

    /** Returns a formula of the problem as it reads at a node. Its controls are left as they are. */
    public Expr atNode(Expr formula) {
        return formula.substitute(problem.parameterValues())
                .substitute(Map.of(problem.horizon().time(), time));
    }
}
