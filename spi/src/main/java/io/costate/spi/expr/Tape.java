package io.costate.spi.expr;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Formulas as a straight line of steps. Operands come before their uses, and equal subexpressions are one step. Nothing
 * recurses, so a sum of a million terms is safe. Immutable.
 */
public final class Tape {
    private final Expr[] nodes;
    private final int[] lefts;
    private final int[] rights;
    private final int[] outputs;

    private Tape(Recorder recorder, int[] outputs) {
        this.nodes = recorder.nodes.toArray(Expr[]::new);
        this.lefts = recorder.lefts.build().toArray();
        this.rights = recorder.rights.build().toArray();
        this.outputs = outputs;
    }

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

    /** Computes {@code values[step]} for each step. The caller has set it for those that are symbols. */
    public void evaluate(double[] values) {
        for (int i = 0; i < nodes.length; i++) {
            Expr node = nodes[i];
            if (lefts[i] >= 0) {
                values[i] = node.op().apply(values[lefts[i]], rights[i] < 0 ? 0 : values[rights[i]]);
            } else if (node.isConstant()) {
                values[i] = node.value();
            }
        }
    }

    /** Returns the outputs with each symbol that is a key replaced by its value, all at once. */
    public List<Expr> substitute(Map<Expr, Expr> replacements) {
        Expr[] images = new Expr[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            Expr node = nodes[i];
            images[i] = switch (node.op().arity()) {
                case 0 -> replacements.getOrDefault(node, node);
                case 1 -> Expr.of(node.op(), images[lefts[i]]);
                default -> Expr.of(node.op(), images[lefts[i]], images[rights[i]]);
            };
        }
        return Arrays.stream(outputs).mapToObj(step -> images[step]).toList();
    }

    /** Numbers nodes depth first, by value. */
    private static final class Recorder {
        private final List<Expr> nodes = new ArrayList<>();
        private final IntStream.Builder lefts = IntStream.builder();
        private final IntStream.Builder rights = IntStream.builder();
        private final IdentityHashMap<Expr, Integer> steps = new IdentityHashMap<>();
        private final Map<Object, Integer> stepsByValue = new HashMap<>();
        private final Deque<Expr> pending = new ArrayDeque<>();

        int record(Expr root) {
            pending.push(root);
            while (!pending.isEmpty()) {
                Expr node = pending.element();
                int arity = node.op().arity();
                int left = arity > 0 ? stepOf(node.left()) : -1;
                int right = arity > 1 ? stepOf(node.right()) : -1;
                if (arity > 0 && left < 0) {
                    pending.push(node.left());
                } else if (arity > 1 && right < 0) {
                    pending.push(node.right());
                } else {
                    steps.put(pending.pop(), number(node, left, right));
                }
            }
            return stepOf(root);
        }

        private int stepOf(Expr node) {
            return steps.getOrDefault(node, -1);
        }

        private int number(Expr node, int left, int right) {
            Integer known = stepsByValue.putIfAbsent(valueOf(node, left, right), nodes.size());
            if (known != null) {
                return known;
            }
            nodes.add(node);
            lefts.add(left);
            rights.add(right);
            return nodes.size() - 1;
        }

        private static Object valueOf(Expr node, int left, int right) {
            return switch (node.op()) {
                case SYMBOL -> node;
                case CONSTANT -> Double.valueOf(node.value());
                case ADD, MULTIPLY -> key(node.op(), Math.min(left, right), Math.max(left, right));
                default -> key(node.op(), left, right);
            };
        }

        /** Packs an operation into one number. The odd factor keeps it unique and spreads its hash. */
        @SuppressWarnings("EnumOrdinal")
        private static Long key(Op op, int left, int right) {
            return (((long) op.ordinal() << 58) | ((long) left << 29) | (right + 1)) * 0x9E3779B97F4A7C15L;
        }
    }
}
