package io.costate.problems.draft;

import io.costate.problems.internal.Limit;
import io.costate.problems.internal.Wording;
import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Constraint.Window;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Horizon;
import io.costate.spi.problem.Location;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The horizon of a model, the windows on it, and the rule that continuous and discrete forms do not mix. */
final class Timeline {
    /** A window's end may miss a point by this much of the horizon, for rounding. */
    private static final double ROUNDING = 1e-9;

    private final Symbols symbols;
    /** The first form of each kind, by whether it is discrete. It may come before the horizon. */
    private final Map<Boolean, Form> firstForms = new HashMap<>();

    private @Nullable Horizon horizon;
    private boolean isFree;

    private record Form(String written, String twin, Location place) {}

    Timeline(Symbols symbols) {
        this.symbols = symbols;
    }

    Expr declare(String name, Expr start, Expr end, boolean discrete, Location place) {
        if (horizon != null) {
            int line = horizon.location().line();
            throw new InputException(place, "the horizon is already stated on line " + line + "; a model has one");
        }
        Term from = end(start, discrete, "the horizon", place);
        Term to = end(end, discrete, "the horizon", place);
        if (to.value() <= from.value()) {
            throw new InputException(place, "the horizon " + span(from, to) + "; its end must be after its start");
        }
        if (discrete) {
            Limit.STAGES.check((long) (to.value() - from.value()), place);
        }
        Expr time = symbols.declare(name, Role.TIME, place);
        isFree = !from.isConstant() || !to.isConstant();
        horizon = new Horizon(time, from.expr(), to.expr(), discrete, place);
        checkForms();
        return time;
    }

    Horizon horizon(Location place) {
        if (horizon == null) {
            throw new InputException(
                    place, "the model has no horizon; state one, as in 'time t in [0, 1]' or 'stages k in 0..10'");
        }
        return horizon;
    }

    boolean isDiscrete() {
        return horizon != null && horizon.discrete();
    }

    /** Notes a form that belongs to one kind of time. {@code twin} says the same in the other kind. */
    void expect(boolean discrete, String written, String twin, Location place) {
        firstForms.putIfAbsent(discrete, new Form(written, twin, place));
        checkForms();
    }

    /** Checks a window. There is none for an empty range of stages. */
    Optional<Window> window(Window written, Location place) {
        boolean discrete = horizon(place).discrete();
        Term from = end(written.from(), discrete, "a window", place);
        Term to = end(written.to(), discrete, "a window", place);
        boolean isEmpty = to.value() < from.value();
        if (isEmpty && !discrete) {
            throw new InputException(place, "the window " + span(from, to) + "; write the earlier time first");
        }
        return isEmpty ? Optional.empty() : Optional.of(new Window(from.expr(), to.expr()));
    }

    boolean reachesStart(Optional<Window> window, Location place) {
        return window.isEmpty() || fraction(window.get().from(), place) <= ROUNDING;
    }

    boolean reachesEnd(Optional<Window> window, Location place) {
        return window.isEmpty()
                || (fraction(window.get().to(), place) >= 1 - ROUNDING
                        && fraction(window.get().from(), place) <= 1 + ROUNDING);
    }

    /** Tells whether a window has just one time in common with the horizon. */
    boolean isInstant(Optional<Window> window, Location place) {
        return window.isPresent()
                && Math.min(1, fraction(window.get().to(), place))
                                - Math.max(0, fraction(window.get().from(), place))
                        <= ROUNDING / 2;
    }

    /** Returns how far along the horizon a window's end lies. The solver sees to it that no variable changes that. */
    private double fraction(Expr time, Location place) {
        Horizon whole = horizon(place);
        Expr fraction = time.minus(whole.start()).over(whole.end().minus(whole.start()));
        Map<Expr, Expr> samples = new HashMap<>();
        for (Expr variable : symbols.inspect(fraction, place).symbols(Role.VARIABLE)) {
            samples.put(variable, Expr.constant(Math.log(3.0 + samples.size())));
        }
        symbols.markStructural(fraction);
        return symbols.inspect(fraction.substitute(samples), place).value();
    }

    /** Returns the numbers of so many stages, from the first. */
    double[] stages(int count, Location place) {
        Horizon whole = horizon(place);
        if (!whole.discrete()) {
            throw new InputException(place, "in continuous time a series needs a time for each value");
        }
        return IntStream.range(0, count)
                .mapToDouble(k -> whole.start().value() + k)
                .toArray();
    }

    /** Returns {@code end - start >= 0} if the horizon is free. */
    Optional<Constraint> impliedConstraint() {
        if (horizon == null || !isFree) {
            return Optional.empty();
        }
        Formula length = new Formula(horizon.end().minus(horizon.start()), horizon.location());
        String text = horizon.end() + " >= " + horizon.start();
        return Optional.of(Constraint.of(Expr.ZERO, length, Expr.constant(Double.POSITIVE_INFINITY), text));
    }

    private Term end(Expr expr, boolean discrete, String what, Location place) {
        return symbols.inspect(discrete ? Expr.constant(symbols.wholeNumber(expr, place)) : expr, place)
                .restrict(what, "use only numbers, parameters and variables", Role.VARIABLE);
    }

    private static String span(Term from, Term to) {
        return "runs from " + Wording.number(from.value()) + " to " + Wording.number(to.value());
    }

    private void checkForms() {
        if (horizon == null) {
            return;
        }
        Form misfit = firstForms.get(!horizon.discrete());
        if (misfit != null) {
            String kind = horizon.discrete() ? "discrete" : "continuous";
            throw new InputException(
                    misfit.place(), misfit.written() + " has no meaning in " + kind + " time; write " + misfit.twin());
        }
    }
}
