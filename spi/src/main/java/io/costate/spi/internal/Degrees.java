package io.costate.spi.internal;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Tape;
import io.costate.spi.plugin.Trait;
import io.costate.spi.problem.Problem;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Finds what a problem provides by the polynomial degree of its formulas in the unknowns. */
public final class Degrees {
    private static final int BEYOND = 3;

    private final Problem problem;
    private final Map<Expr, Integer> ofSymbols = new HashMap<>();

    private Degrees(Problem problem) {
        this.problem = problem;
        problem.unknowns().forEach(unknown -> ofSymbols.put(unknown.symbol(), 1));
        problem.functionals()
                .forEach(f -> ofSymbols.put(f.symbol(), of(f.operand().expr())));
    }

    public static Set<Trait> traits(Problem problem) {
        return new Degrees(problem).traits();
    }

    /** Does so for a general program, from a tape whose outputs are the objective and, after it, the constraints. */
    public static Set<Trait> traits(Problem problem, Tape tape, int objective) {
        int[] degrees = new Degrees(problem).ofSteps(tape);
        int degree = IntStream.rangeClosed(
                        objective + 1, objective + problem.constraints().size())
                .map(output -> degrees[tape.output(output)])
                .max()
                .orElse(0);
        return degrees[tape.output(objective)] > 2 ? Set.of() : withConstraintsOf(degree);
    }

    private Set<Trait> traits() {
        if (of(problem.horizon().start().plus(problem.horizon().end())) > 0
                || of(problem.objective().expr()) > 2
                || problem.dynamics().stream().anyMatch(dynamics -> of(dynamics.expr()) > 1)) {
            return Set.of();
        }
        return withConstraintsOf(
                problem.constraints().stream().mapToInt(c -> of(c.body())).max().orElse(0));
    }

    private static Set<Trait> withConstraintsOf(int degree) {
        return degree <= 1
                ? Set.of(Trait.LINEAR_QUADRATIC, Trait.QUADRATIC)
                : degree == 2 ? Set.of(Trait.QUADRATIC) : Set.of();
    }

    private int of(Expr formula) {
        Tape tape = Tape.of(List.of(formula.substitute(problem.parameterValues())));
        return ofSteps(tape)[tape.output(0)];
    }

    private int[] ofSteps(Tape tape) {
        int[] degrees = new int[tape.size()];
        for (int i = 0; i < degrees.length; i++) {
            Expr node = tape.node(i);
            int a = tape.left(i) < 0 ? 0 : degrees[tape.left(i)];
            int b = tape.right(i) < 0 ? 0 : degrees[tape.right(i)];
            int other = a + b == 0 ? 0 : BEYOND;
            int degree = switch (node.op()) {
                case SYMBOL -> ofSymbols.getOrDefault(node, 0);
                case NEGATE, ADD, SUBTRACT -> Math.max(a, b);
                case MULTIPLY -> a + b;
                case DIVIDE -> b == 0 ? a : BEYOND;
                case POWER -> node.right().is(2) ? 2 * a : other;
                default -> other;
            };
            degrees[i] = Math.min(degree, BEYOND);
        }
        return degrees;
    }
}
