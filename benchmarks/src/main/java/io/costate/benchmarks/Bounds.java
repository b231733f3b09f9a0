package io.costate.benchmarks;

import io.costate.spi.discretize.Discretization;
import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.problem.Constraint;
import io.costate.spi.problem.Functional;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A problem's constraints as bounds on x0, u0, x1, u1, ..., xN, which is the form that IPOPT treats fastest. Each must
 * limit one state or control over the whole horizon, or one state at an end.
 */
final class Bounds {
    private final Discretization discretization;
    private final List<Expr> stageVariables;
    private final double[] lower;
    private final double[] upper;

    Bounds(Discretization discretization, List<Expr> stageVariables) {
        this.discretization = discretization;
        this.stageVariables = stageVariables;
        int states = discretization.problem().states().size();
        lower = new double[discretization.intervals() * stageVariables.size() + states];
        upper = new double[lower.length];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        discretization.problem().constraints().forEach(this::add);
    }

    double[] lower() {
        return lower;
    }

    double[] upper() {
        return upper;
    }

    private void add(Constraint constraint) {
        Expr body = discretization.atNode(constraint.body());
        Constraint.Scope scope = discretization.problem().scope(constraint);
        int last = discretization.intervals();
        require(constraint.window().isEmpty(), constraint);
        if (scope != Constraint.Scope.ONCE) {
            limit(constraint, body, 0, scope == Constraint.Scope.NODES ? last : last - 1);
            return;
        }
        Expr symbol = onlySymbol(body, constraint);
        for (Functional functional : discretization.problem().functionals()) {
            if (functional.symbol().equals(symbol)) {
                require(functional.kind() != Functional.Kind.INTEGRAL, constraint);
                Expr operand = discretization.atNode(functional.operand().expr());
                int node = functional.kind() == Functional.Kind.INITIAL ? 0 : last;
                limit(constraint, body.substitute(Map.of(symbol, operand)), node, node);
            }
        }
    }

    /** Solves lower <= slope*v + offset <= upper for v, at some nodes. */
    private void limit(Constraint constraint, Expr body, int firstNode, int lastNode) {
        Expr symbol = onlySymbol(body, constraint);
        int index = stageVariables.indexOf(symbol);
        int last = lastNode * stageVariables.size() + index;
        Expr slope = Calculus.gradient(body, List.of(symbol)).get(0);
        require(index >= 0 && last < lower.length && slope.isConstant() && !slope.is(0), constraint);
        double offset = body.substitute(Map.of(symbol, Expr.ZERO)).value();
        double oneEnd = (discretization.atNode(constraint.lower()).value() - offset) / slope.value();
        double otherEnd = (discretization.atNode(constraint.upper()).value() - offset) / slope.value();
        for (int i = firstNode * stageVariables.size() + index; i <= last; i += stageVariables.size()) {
            lower[i] = Math.max(lower[i], Math.min(oneEnd, otherEnd));
            upper[i] = Math.min(upper[i], Math.max(oneEnd, otherEnd));
        }
    }

    private static Expr onlySymbol(Expr body, Constraint constraint) {
        Set<Expr> symbols = body.symbols();
        require(symbols.size() == 1, constraint);
        return symbols.iterator().next();
    }

    private static void require(boolean isBound, Constraint constraint) {
        if (!isBound) {
            throw Transcription.refusal(constraint + ", which is not a simple bound");
        }
    }
}
