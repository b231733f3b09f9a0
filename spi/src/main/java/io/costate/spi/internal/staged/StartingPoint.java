package io.costate.spi.internal.staged;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Expr;
import io.costate.spi.internal.Domain;
import io.costate.spi.internal.Evaluator;
import io.costate.spi.internal.GuessOrder;
import io.costate.spi.problem.Formula;
import io.costate.spi.problem.Functional;
import io.costate.spi.problem.Problem;
import io.costate.spi.problem.Unknown;
import io.costate.spi.program.Derivatives;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * The first iterate: the user's guesses, else a straight line between a state's end conditions, else a neutral value.
 * All lie inside the bounds, and the extra states agree with them.
 */
final class StartingPoint {
    /** A control that starts at a bound lets an interior-point method take only short steps. */
    static final double CONTROL_MARGIN = 0.3;

    private final Chain chain;
    private final Places places;
    private final Program program;
    private final Discretization discretization;
    private final Problem problem;
    private final double neutral;
    private final double offset;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x;
    private final Map<Expr, Pin> finalValues;

    /** The start of each variable, and of each unknown's initial value. */
    private final Map<Expr, Expr> constants;

    private StartingPoint(Chain chain, Places places, Program program, double neutral, double offset) {
        this.offset = offset;
        this.chain = chain;
        this.places = places;
        this.program = program;
        this.neutral = neutral;
        discretization = chain.discretization();
        problem = discretization.problem();
        x = new double[program.variables().size()];
        Map<Expr, Expr> present = chain.open().constants();
        constants = new HashMap<>(problem.parameterValues());
        constants.replaceAll((parameter, value) -> value.substitute(present));
        finalValues = Pin.atEnd(problem, Functional.Kind.FINAL);
        guessVariables();
        guessPaths();
        ExtraStates.fill(chain, places, program, x);
    }

    static double[] of(Chain chain, Places places, Program program) {
        Derivatives derivatives = program.newDerivatives();
        double[] x = defined(chain, places, program, derivatives);
        Problem problem = chain.discretization().problem();
        Set<Expr> inEnd = problem.horizon().end().symbols();
        if (problem.variables().stream().map(Unknown::symbol).noneMatch(inEnd::contains)) {
            return x;
        }
        double[] fitted = TrackingStart.fitted(program, x, control -> isOpen(problem, control));
        ExtraStates.fill(chain, places, program, fitted);
        return Domain.isDefined(program, fitted, derivatives) ? fitted : x;
    }

    /** Tells whether the user left one of an interval's controls without a guess. */
    private static boolean isOpen(Problem problem, int control) {
        return problem.controls().get(control % problem.controls().size()).guess() == null;
    }

    /** Returns the start for the first neutral value at which all is defined, or else that for zero, repaired. */
    private static double[] defined(Chain chain, Places places, Program program, Derivatives derivatives) {
        for (double neutral : Domain.NEUTRAL_VALUES) {
            double[] plain = new StartingPoint(chain, places, program, neutral, 0).x;
            if (Domain.isDefined(program, plain, derivatives)) {
                double[] asymmetric = new StartingPoint(chain, places, program, neutral, Domain.ASYMMETRY).x;
                return Domain.isDefined(program, asymmetric, derivatives) ? asymmetric : plain;
            }
        }
        double[] x = new StartingPoint(chain, places, program, 0, 0).x;
        DomainRepair.repair(chain, places, program, x);
        return x;
    }

    private void guessVariables() {
        Map<Expr, Integer> indices = new HashMap<>();
        places.start().span().stage().controls().forEach(symbol -> indices.put(symbol, indices.size()));
        for (Unknown variable : GuessOrder.of(problem)) {
            int index = Objects.requireNonNull(indices.get(variable.symbol()));
            Formula given = variable.guess();
            put(
                    index,
                    given == null
                            ? unguessed(variable, index)
                            : given.expr().substitute(constants).evaluate());
            constants.put(variable.symbol(), Expr.constant(x[index]));
        }
    }

    /** A free end starts one unit of time beyond its least value, as a horizon near zero has no dynamics. */
    private double unguessed(Unknown variable, int index) {
        if (problem.horizon().end().symbols().contains(variable.symbol())) {
            double least = Math.max(0, program.variables().lower(index));
            return Math.min(least + 1, (least + program.variables().upper(index)) / 2);
        }
        return problem.horizon().start().symbols().contains(variable.symbol())
                ? Math.min(neutral, program.variables().upper(index) - 1)
                : neutral;
    }

    private void guessPaths() {
        int states = problem.states().size();
        List<Expr> guesses = new ArrayList<>();
        problem.states()
                .forEach(state ->
                        guesses.add(discretization.atNode(guessAlongPath(state)).substitute(constants)));
        for (int place = 0; place < discretization.grid().size(); place++) {
            for (Unknown control : problem.controls()) {
                guesses.add(
                        discretization.atPlace(place, guessAlongPath(control)).substitute(constants));
            }
        }
        Evaluator evaluator = new Evaluator(discretization.clock(), guesses, chain.open());
        for (Places.Place place : places.nodes()) {
            Stage stage = place.span().stage();
            for (int k = 0; k < place.span().count(); k++) {
                for (int i = 0; i < discretization.clock().size(); i++) {
                    evaluator.set(i, discretization.clock(i, place.node(k)));
                }
                evaluator.evaluate();
                for (int i = 0; i < states; i++) {
                    put(place.variable(k, i), evaluator.output(i));
                }
                for (int j = 0; j < stage.controls().size(); j++) {
                    int index = place.variable(k, stage.states().size() + j);
                    put(index, evaluator.output(states + j));
                    if (isOpen(problem, j) && x[index] != evaluator.output(states + j)) {
                        x[index] = Limits.inside(
                                x[index],
                                program.variables().lower(index),
                                program.variables().upper(index),
                                CONTROL_MARGIN);
                    }
                }
            }
        }
    }

    private Expr guessAlongPath(Unknown unknown) {
        Formula guess = unknown.guess();
        if (guess != null) {
            return guess.expr();
        }
        Pin start = chain.fixed().get(unknown.symbol());
        Optional<Expr> end =
                Optional.ofNullable(finalValues.get(unknown.symbol())).map(Pin::value);
        Expr first = start == null ? end.orElse(Expr.constant(neutral)) : start.value();
        Expr fraction = discretization.mesh().isEqual()
                ? discretization.node().over(discretization.intervals())
                : discretization.clock().get(1);
        return end.map(last -> last.minus(first).times(fraction))
                .orElse(Expr.ZERO)
                .plus(first.plus(offset * random.nextDouble(1, 2)));
    }

    private void put(int index, double value) {
        x[index] = Limits.inside(
                value, program.variables().lower(index), program.variables().upper(index), Domain.BOUND_MARGIN);
    }
}
