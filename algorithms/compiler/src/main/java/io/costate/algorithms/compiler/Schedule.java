package io.costate.algorithms.compiler;

import io.costate.spi.expr.Call;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.KernelSpec.Slot;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * One pass of a loop as a list of instructions. Each store comes as soon as its value is known and the slot's old
 * content has had its last use. So loads, like constants, need no instruction: they can be read wherever they are used.
 */
final class Schedule {
    private final KernelSpec spec;
    private final Tape tape;
    private final List<Slot> destinations;
    private final Map<Expr, Slot> sources = new HashMap<>();
    private final Map<Slot, Integer> loads = new HashMap<>();
    private final List<ExternalFunction> callees = new ArrayList<>();
    private final Map<Integer, Integer> calleesByStep = new HashMap<>();
    private final boolean[] computed;
    private final List<Instruction> instructions;
    private final int[] lastUses;

    Schedule(KernelSpec spec) {
        this.spec = spec;
        this.tape = Lowering.lowered(List.copyOf(spec.stores().values()));
        this.destinations = List.copyOf(spec.stores().keySet());
        this.computed = new boolean[tape.size()];
        findLoads();
        this.instructions = withStores(computations());
        this.lastUses = lastUses(instructions);
    }

    private void findLoads() {
        for (Map.Entry<Slot, Expr> load : spec.loads().entrySet()) {
            sources.put(load.getValue(), load.getKey());
        }
        for (int step = 0; step < tape.size(); step++) {
            Expr node = tape.node(step);
            if (node.op() == Op.SYMBOL) {
                if (!sources.containsKey(node)) {
                    throw new IllegalArgumentException("'" + node + "' is not a load of " + spec.name());
                }
                loads.put(source(step), step);
            }
        }
    }

    private List<Instruction> computations() {
        // In a swap each store would wait for the other. Reading such a load once, as if computed, breaks the cycle.
        for (int i = 0; i < destinations.size(); i++) {
            int step = tape.output(i);
            computed[step] = node(step).op() == Op.SYMBOL && spec.stores().containsKey(source(step));
        }
        List<Instruction> computations = new ArrayList<>();
        for (int step : EvaluationOrder.of(tape, destinations.size())) {
            computed[step] |= tape.left(step) >= 0;
            Op op = node(step).op();
            if (op == Op.CALL) {
                addCall(step, computations);
            } else if (op == Op.OUTPUT) {
                int callee = Objects.requireNonNull(calleesByStep.get(tape.left(step)));
                computations.add(new Instruction.Output(step, callee, node(step).index()));
            } else if (computed[step] && op != Op.ARGUMENTS) {
                computations.add(new Instruction.Compute(step, tape.left(step), tape.right(step)));
            }
        }
        return computations;
    }

    private void addCall(int step, List<Instruction> computations) {
        Call call = tape.call(step);
        int callee = callees.size();
        calleesByStep.put(step, callee);
        callees.add(call.function());
        for (int i = 0; i < call.function().inputs(); i++) {
            computations.add(new Instruction.Argument(call.argument(i), callee, i));
        }
        computations.add(new Instruction.Invoke(callee));
    }

    private List<Instruction> withStores(List<Instruction> computations) {
        int[] lastReads = lastUses(computations);
        int[] known = new int[tape.size()];
        for (int i = 0; i < computations.size(); i++) {
            int step = computations.get(i).result();
            if (step >= 0) {
                known[step] = i + 1;
                lastReads[step] = i;
            }
        }
        // Each key is the number of computations that a store waits for, and then the store's own number.
        long[] keys = new long[destinations.size()];
        for (int i = 0; i < keys.length; i++) {
            Integer overwritten = loads.get(destinations.get(i));
            int free = overwritten == null ? 0 : lastReads[overwritten] + 1;
            keys[i] = ((long) Math.max(known[tape.output(i)], free) << Integer.SIZE) + i;
        }
        Arrays.sort(keys);

        List<Instruction> all = new ArrayList<>(computations.size() + keys.length);
        int next = 0;
        for (long key : keys) {
            while (next < (key >> Integer.SIZE)) {
                all.add(computations.get(next++));
            }
            all.add(new Instruction.Store(tape.output((int) key), destinations.get((int) key)));
        }
        return all;
    }

    private int[] lastUses(List<Instruction> sequence) {
        int[] last = new int[tape.size()];
        for (int i = 0; i < sequence.size(); i++) {
            Instruction instruction = sequence.get(i);
            if (instruction.left() >= 0) {
                last[instruction.left()] = i;
            }
            if (instruction.right() >= 0) {
                last[instruction.right()] = i;
            }
        }
        return last;
    }

    KernelSpec spec() {
        return spec;
    }

    List<Instruction> instructions() {
        return instructions;
    }

    /** Returns the function of each call, by its number. */
    List<ExternalFunction> callees() {
        return callees;
    }

    /** Returns the number of values. */
    int values() {
        return tape.size();
    }

    Expr node(int value) {
        return tape.node(value);
    }

    /** Tells whether a value is the result of an instruction. */
    boolean isComputed(int value) {
        return computed[value];
    }

    /** Returns the slot that a symbol is loaded from. */
    Slot source(int value) {
        return Objects.requireNonNull(sources.get(tape.node(value)));
    }

    /** Returns the index of the last instruction that has a value as an operand. */
    int lastUse(int value) {
        return lastUses[value];
    }
}
