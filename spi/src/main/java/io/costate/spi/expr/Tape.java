package io.costate.spi.expr;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Formulas as a straight line of steps. Operands come before their uses, and equal subexpressions are one step. Nothing
 * recurses, so a sum of a million terms is safe. Immutable.
 */
public final class Tape {
    private final Expr[] nodes;
    private final int[] lefts;
    private final int[] rights;
    private final int[] outputs;
    private final Map<Integer, Call> calls = new LinkedHashMap<>();

    private Tape(Recorder recorder, int[] outputs) {
        this.nodes = recorder.nodes.toArray(Expr[]::new);
        this.lefts = Arrays.copyOf(recorder.lefts, nodes.length);
        this.rights = Arrays.copyOf(recorder.rights, nodes.length);
        this.outputs = outputs;
        for (int step = 0; step < nodes.length; step++) {
            if (nodes[step].op() == Op.CALL) {
                calls.put(step, new Call(nodes[step].function(), argumentsOf(step)));
            } else if (nodes[step].op() == Op.OUTPUT) {
                call(lefts[step]).setOutput(nodes[step].index(), step);
            }
        }
    }

    private int[] argumentsOf(int call) {
        int[] arguments = new int[nodes[call].function().inputs()];
        int list = lefts[call];
        for (int i = arguments.length - 1; i >= 0; i--) {
            arguments[i] = rights[list];
            list = lefts[list];
        }
        return arguments;
    }

    /** Records formulas. They become its outputs, in this order. */
    public static Tape of(List<Expr> outputs) {
        Recorder recorder = new Recorder();
        return new Tape(recorder, outputs.stream().mapToInt(recorder::record).toArray());
    }

    /** Returns the number of steps. */
    public int size() {
        return nodes.length;
    }

    /** Returns the expression that a step computes. */
    public Expr node(int step) {
        return nodes[step];
    }

    /** Returns the step of the first operand, or -1. */
    public int left(int step) {
        return lefts[step];
    }

    /** Returns the step of the second operand, or -1. */
    public int right(int step) {
        return rights[step];
    }

    /** Returns the step that computes the output with this index. */
    public int output(int index) {
        return outputs[index];
    }

    /** Returns the symbols in the order of their first use. */
    public Set<Expr> symbols() {
        Set<Expr> symbols = new LinkedHashSet<>();
        for (Expr node : nodes) {
            if (node.op() == Op.SYMBOL) {
                symbols.add(node);
            }
        }
        return symbols;
    }

    /** Returns the call that a step of the kind {@link Op#CALL} makes. */
    public Call call(int step) {
        return Objects.requireNonNull(calls.get(step), "not a call");
    }

    /** Returns the functions that are called, in the order of their first use. */
    public Set<ExternalFunction> functions() {
        Set<ExternalFunction> functions = new LinkedHashSet<>();
        calls.values().forEach(call -> functions.add(call.function()));
        return functions;
    }

    /**
     * Computes {@code values[step]} for each step that is a number. The caller has set it for those that are symbols.
     * Calls of external functions allocate their arrays here; {@link #evaluator} does that once.
     */
    public void evaluate(double[] values) {
        if (calls.isEmpty()) {
            compute(values, 0, nodes.length);
        } else {
            evaluator(values).run();
        }
    }

    /** Returns an action that does {@link #evaluate} on this array. It allocates nothing, and serves one thread. */
    public Runnable evaluator(double[] values) {
        int[] steps = calls.keySet().stream().mapToInt(Integer::intValue).toArray();
        Runnable[] actions =
                calls.values().stream().map(call -> call.on(values)).toArray(Runnable[]::new);
        return () -> {
            int done = 0;
            for (int i = 0; i < steps.length; i++) {
                compute(values, done, steps[i]);
                actions[i].run();
                done = steps[i];
            }
            compute(values, done, nodes.length);
        };
    }

    private void compute(double[] values, int first, int end) {
        for (int i = first; i < end; i++) {
            Expr node = nodes[i];
            if (lefts[i] >= 0 && !node.op().isExternal()) {
                values[i] = node.op().apply(values[lefts[i]], rights[i] < 0 ? 0 : values[rights[i]]);
            } else if (node.isConstant()) {
                values[i] = node.value();
            }
        }
    }

    /** Returns the outputs with each symbol that is a key replaced by its value, all at once. */
    public List<Expr> substitute(Map<Expr, Expr> replacements) {
        return substitute(replacements, Map.of());
    }

    /**
     * Replaces symbols, and also each of the {@link #functions} that is a key. A Jacobian is a function of its own, so
     * replace before differentiating.
     *
     * @throws IllegalArgumentException if a function and its replacement differ in their sizes or their sparsity
     */
    public List<Expr> substitute(
            Map<Expr, Expr> replacements, Map<? extends ExternalFunction, ? extends ExternalFunction> functions) {
        functions.forEach(Tape::requireAlike);
        Expr[] images = new Expr[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            Expr node = nodes[i];
            ExternalFunction other = node.op() == Op.CALL ? functions.get(node.function()) : null;
            if (other != null) {
                images[i] = Expr.callOn(other, images[lefts[i]]);
            } else if (lefts[i] < 0) {
                images[i] = node.isConstant() ? node : replacements.getOrDefault(node, node);
            } else {
                images[i] = node.withOperands(images[lefts[i]], rights[i] < 0 ? Expr.ZERO : images[rights[i]]);
            }
        }
        return Arrays.stream(outputs).mapToObj(step -> images[step]).toList();
    }

    private static void requireAlike(ExternalFunction function, ExternalFunction other) {
        if (function.inputs() != other.inputs()
                || function.outputs() != other.outputs()
                || !function.jacobian().hasPatternOf(other.jacobian())) {
            throw new IllegalArgumentException("'" + other.name() + "' cannot replace '" + function.name()
                    + "': their inputs, outputs or sparsity differ");
        }
    }
}
