package io.costate.spi.internal.staged;

import io.costate.spi.discretize.Equations;
import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.internal.Domain;
import io.costate.spi.internal.Evaluator;
import io.costate.spi.program.Limits;
import io.costate.spi.program.Program;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Moves a start off the points where a logarithm, a root, a quotient or an inverse sine is undefined or has no slope.
 * Stage by stage, the operand at fault takes Newton steps to a little inside its domain.
 */
final class DomainRepair {
    private static final int MOST_MOVES = 40;

    private final Chain chain;
    private final Places.Place place;
    private final List<Expr> freedom;
    private final Limits limits;
    private final double[] x;
    private final List<Expr> variables;
    private final List<Expr> inputs;
    private final Evaluator operands;
    private final Domain domain;
    private final List<Expr> guarded;
    private final Map<Integer, Evaluator> gradients = new HashMap<>();
    private final SplittableRandom random = new SplittableRandom(1);

    private DomainRepair(Chain chain, Places.Place place, Limits limits, double[] x) {
        this.chain = chain;
        this.place = place;
        this.limits = limits;
        this.x = x;
        freedom = chain.openStart().controls();
        variables = place.span().stage().variables();
        inputs = Stream.concat(variables.stream(), chain.discretization().clock().stream())
                .toList();
        domain = new Domain(Tape.of(formulas(place.span().stage())));
        guarded = domain.operands();
        operands = new Evaluator(inputs, guarded, chain.open());
    }

    static void repair(Chain chain, Places places, Program program, double[] x) {
        for (Places.Place place : places.all()) {
            DomainRepair repair = new DomainRepair(chain, place, program.variables(), x);
            for (int k = 0; k < place.span().count(); k++) {
                repair.repair(k);
            }
        }
        ExtraStates.fill(chain, places, program, x);
    }

    /** An implicit step is taken where its Newton's method starts. */
    private static List<Expr> formulas(Stage stage) {
        Stage open = stage.opened();
        List<Expr> all = new ArrayList<>(open.transitions());
        all.addAll(open.rows());
        all.add(open.cost());
        Map<Expr, Expr> guesses = new HashMap<>();
        Equations equations = stage.equations();
        IntStream.range(0, equations.unknowns().size())
                .forEach(i -> guesses.put(
                        equations.unknowns().get(i), equations.guesses().get(i)));
        return Tape.of(all).substitute(guesses);
    }

    private void repair(int k) {
        BitSet immovable = new BitSet();
        for (int move = 0; move < MOST_MOVES + guarded.size(); move++) {
            evaluate(operands, k);
            OptionalInt fault = IntStream.range(0, guarded.size())
                    .filter(i -> !immovable.get(i) && domain.excludes(i, operands.output(i)))
                    .findFirst();
            if (fault.isEmpty()) {
                return;
            }
            immovable.set(fault.getAsInt(), !moveInside(fault.getAsInt(), k));
        }
    }

    /** Returns whether anything could be moved. Where the operand is flat, its unknowns move at random. */
    private boolean moveInside(int fault, int k) {
        Expr operand = guarded.get(fault);
        Evaluator gradient = gradients.computeIfAbsent(
                fault, i -> new Evaluator(inputs, Calculus.gradient(operand, variables), chain.open()));
        evaluate(gradient, k);
        Set<Expr> used = operand.symbols();
        int[] free = IntStream.range(0, variables.size())
                .filter(i -> used.contains(variables.get(i)) && !isFixed(k, i))
                .toArray();
        double[] steps = Domain.stepInside(
                operands.output(fault),
                IntStream.of(free).mapToDouble(gradient::output).toArray(),
                random);
        boolean moved = false;
        for (int f = 0; f < free.length; f++) {
            int index = index(k, free[f]);
            double value =
                    Limits.inside(x[index] + steps[f], limits.lower(index), limits.upper(index), Domain.BOUND_MARGIN);
            moved |= Double.isFinite(value) && value != x[index];
            x[index] = Double.isFinite(value) ? value : x[index];
        }
        return moved;
    }

    private boolean isFixed(int k, int i) {
        return place.node(k) == 0 && chain.fixed().containsKey(variables.get(i));
    }

    /** A variable of the problem rides along as a state, but is moved where the first stage chooses it. */
    private int index(int k, int i) {
        int chosen = freedom.indexOf(variables.get(i));
        boolean isCopy = i >= chain.discretization().problem().states().size();
        return (isCopy && chosen >= 0) ? chosen : place.variable(k, i);
    }

    private void evaluate(Evaluator evaluator, int k) {
        for (int i = 0; i < inputs.size(); i++) {
            int clock = i - variables.size();
            evaluator.set(
                    i, clock < 0 ? x[index(k, i)] : chain.discretization().clock(clock, Math.max(0, place.node(k))));
        }
        evaluator.evaluate();
    }
}
