package io.costate.problems.ocp;

import io.costate.problems.draft.ModelDraft;
import io.costate.problems.internal.Limit;
import io.costate.problems.ocp.Node.Link;
import io.costate.problems.ocp.Node.Loop;
import io.costate.problems.ocp.Node.Reference;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Op;
import io.costate.spi.problem.Location;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;

/** Turns syntax into formulas, and runs loops. It counts its steps, so that no file can keep it busy for long. */
final class Evaluator {
    private final ModelDraft model;
    private final Scope scope;
    private long steps;
    private long stepsBeforeFormula;

    Evaluator(ModelDraft model, Scope scope) {
        this.model = model;
        this.scope = scope;
    }

    /** Runs a statement once for each combination of its loops' indices. */
    void repeatStatement(List<Loop> loops, Runnable statement) {
        stepsBeforeFormula = steps;
        repeat(loops, () -> {
            stepsBeforeFormula = steps;
            statement.run();
        });
    }

    Expr evaluate(Node node) {
        if (node instanceof Node.Literal literal) {
            return literal.value();
        }
        if (node instanceof Reference reference) {
            reference.indices().forEach(index -> scope.refuseTimeAfter(reference.token(), index.token()));
            return scope.find(reference.token(), indices(reference));
        }
        if (node instanceof Node.Negation negation) {
            count(node.token());
            return evaluate(negation.operand()).negate();
        }
        if (node instanceof Node.Chain chain) {
            Expr value = evaluate(chain.first());
            for (Link link : chain.links()) {
                value = apply(link.sign(), Builtins.operator(link.sign()), value, evaluate(link.operand()));
            }
            return value;
        }
        if (node instanceof Node.Sum sum) {
            Expr[] total = {Expr.ZERO};
            repeat(sum.loops(), () -> total[0] = apply(sum.token(), Op.ADD, total[0], evaluate(sum.term())));
            return total[0];
        }
        if (node instanceof Node.Sample sample) {
            return sample(sample.series(), sample.time());
        }
        if (node instanceof Node.Call call && scope.isSeries(call.token().text())) {
            Builtins.checkArguments(call, 1, false);
            return sample(
                    new Reference(call.token(), List.of()), call.arguments().get(0));
        }
        if (node instanceof Node.Call call && !call.token().isWord("next")) {
            return Builtins.FUNCTIONALS.contains(call.token().lowerCase()) ? functional(call) : function(call);
        }
        String form = node instanceof Node.Rate ? "a rate" : "next(...)";
        throw node.token()
                .error(form + " can only stand alone on the left of '='; to use it elsewhere, name its formula with"
                        + " 'let'");
    }

    int wholeNumber(Node node) {
        count(node.token());
        Expr value = evaluate(node);
        return model.wholeNumber(value, node.token().place());
    }

    List<Integer> indices(Reference reference) {
        List<Integer> indices = new ArrayList<>(reference.indices().size());
        for (Node index : reference.indices()) {
            indices.add(wholeNumber(index));
        }
        return indices;
    }

    /** Counts one operation, one index or one pass of a loop. */
    void count(Token token) {
        steps++;
        Limit.FILE_STEPS.check(steps, token.place());
        Limit.FORMULA_STEPS.check(steps - stepsBeforeFormula, token.place());
    }

    /** Runs nested loops without recursion, so that they take no stack away from nested expressions. */
    private void repeat(List<Loop> loops, Runnable body) {
        Deque<PrimitiveIterator.OfInt> running = new ArrayDeque<>();
        do {
            if (running.size() == loops.size()) {
                body.run();
            } else {
                running.push(start(loops.get(running.size())));
            }
            while (!running.isEmpty() && !running.element().hasNext()) {
                running.pop();
                scope.leaveLoop();
            }
            if (!running.isEmpty()) {
                count(loops.get(running.size() - 1).name());
                scope.setLoopIndex(running.element().nextInt());
            }
        } while (!running.isEmpty());
    }

    private PrimitiveIterator.OfInt start(Loop loop) {
        String name = loop.name().text();
        if (loop.range().isInterval()) {
            String mend = "for a loop, write 'for " + name + " in a..b'";
            throw loop.name().error("[a, b] is a window, which only the time of a constraint can have; " + mend);
        }
        int first = wholeNumber(loop.range().from());
        int last = wholeNumber(loop.range().to());
        scope.enterLoop(name, first);
        return IntStream.rangeClosed(first, last).iterator();
    }

    /** The name of a series stands for a call at the present time; this is the same call at another. */
    private Expr sample(Reference series, Node time) {
        Token name = series.token();
        Expr present = scope.find(name, indices(series));
        if (!scope.isSeries(name.text()) || present.isConstant()) {
            throw Builtins.unknown(name, true);
        }
        count(name);
        return Expr.call(present.function(), List.of(evaluate(time))).get(0);
    }

    private Expr functional(Node.Call call) {
        Builtins.checkArguments(call, 1, false);
        Expr operand = evaluate(call.arguments().get(0));
        count(call.token());
        // In a loop the written text is the same in each pass, so the model prints the operand.
        String text = scope.inLoop() ? "" : call.text();
        Location place = call.token().place();
        return switch (call.token().lowerCase()) {
            case "initial" -> model.initial(operand, text, place);
            case "final" -> model.terminal(operand, text, place);
            case "integral" -> model.integral(operand, text, place);
            default -> model.total(operand, text, place);
        };
    }

    private Expr function(Node.Call call) {
        Token name = call.token();
        Op op = Builtins.function(name).orElseThrow(() -> {
            call.arguments().forEach(argument -> scope.refuseTimeAfter(name, argument.token()));
            return Builtins.unknown(name, scope.isDeclared(name.text()));
        });
        Builtins.checkArguments(call, op.arity(), op == Op.MIN || op == Op.MAX);
        Expr value = evaluate(call.arguments().get(0));
        if (op.arity() == 1) {
            return apply(name, op, value, value);
        }
        for (Node argument : call.arguments().subList(1, call.arguments().size())) {
            value = apply(name, op, value, evaluate(argument));
        }
        return value;
    }

    /** Constants fold at once, so only here can a value that is not finite be traced to its operation. */
    private Expr apply(Token token, Op op, Expr left, Expr right) {
        count(token);
        Expr result = op.arity() == 1 ? Expr.of(op, left) : Expr.of(op, left, right);
        if (op == Op.DIVIDE && right.is(0)) {
            throw token.error("division by zero" + scope.loopText() + "; check the divisor");
        }
        if (result.isConstant() && !Double.isFinite(result.value())) {
            String operands = op.arity() == 1 ? left.toString() : left + " and " + right;
            throw token.error(token.describe() + " of " + operands + " is " + result + scope.loopText()
                    + "; every constant must be a finite number");
        }
        return result;
    }
}
