package io.costate.spi.internal;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.FunctionCompiler;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The compiler that needs no other JAR: the check on the others, and the fallback. */
public final class Interpreter implements FunctionCompiler {
    @Override
    public String id() {
        return "interpreter";
    }

    @Override
    public String description() {
        return "Evaluates formulas step by step; slow, and needs no generated classes.";
    }

    @Override
    public Kernel compile(KernelSpec spec) {
        return new InterpretedKernel(spec);
    }

    private static final class InterpretedKernel implements Kernel {
        private final KernelSpec spec;
        private final Runnable formulas;
        private final double[] values;
        private final List<Access> loads = new ArrayList<>();
        private final List<Access> stores = new ArrayList<>();

        private record Access(int step, int buffer, int offset, int stride) {
            Access(int step, KernelSpec.Slot slot, KernelSpec spec) {
                this(step, slot.buffer(), slot.offset(), spec.stride(slot.buffer()));
            }

            int index(int[] starts, int pass) {
                return starts[buffer] + pass * stride + offset;
            }
        }

        InterpretedKernel(KernelSpec spec) {
            this.spec = spec;
            Tape tape = Tape.of(List.copyOf(spec.stores().values()));
            values = new double[tape.size()];
            formulas = tape.evaluator(values);
            Map<Expr, KernelSpec.Slot> slots = new HashMap<>();
            spec.loads().forEach((slot, symbol) -> slots.put(symbol, slot));
            for (int step = 0; step < tape.size(); step++) {
                if (tape.node(step).op() == Op.SYMBOL) {
                    KernelSpec.Slot slot = slots.get(tape.node(step));
                    if (slot == null) {
                        throw new IllegalArgumentException("'" + tape.node(step) + "' is not a load of " + spec.name());
                    }
                    loads.add(new Access(step, slot, spec));
                }
            }
            for (KernelSpec.Slot slot : spec.stores().keySet()) {
                stores.add(new Access(tape.output(stores.size()), slot, spec));
            }
        }

        @Override
        public Optional<Kernel> copy() {
            return Tape.of(List.copyOf(spec.stores().values())).functions().stream()
                            .allMatch(ExternalFunction::allowsThreads)
                    ? Optional.of(new InterpretedKernel(spec))
                    : Optional.empty();
        }

        @Override
        public void run(double[][] buffers, int[] starts, int passes) {
            for (int pass = 0; pass < passes; pass++) {
                for (int i = 0; i < loads.size(); i++) {
                    Access load = loads.get(i);
                    values[load.step] = buffers[load.buffer][load.index(starts, pass)];
                }
                formulas.run();
                for (int i = 0; i < stores.size(); i++) {
                    Access store = stores.get(i);
                    buffers[store.buffer][store.index(starts, pass)] = values[store.step];
                }
            }
        }
    }
}
