package io.costate.spi.internal.flat;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Tape;
import io.costate.spi.plugin.Tools;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A shape's derivatives, and its two kernels. A pass loads an element's inputs and then those constants in which
 * elements differ; the others are compiled in.
 */
final class ShapeCode {
    static final int ARGUMENTS = 0;
    static final int VALUES = 1;
    static final int DERIVATIVES = 2;

    /** The gradient has its entries in {@link Entry#first}, and the Hessian those of its lower triangle. */
    final List<Entry> gradient = new ArrayList<>();

    final List<Entry> hessian = new ArrayList<>();

    /** The indices of the constants that are loaded. */
    final int[] loaded;

    private final List<Expr> arguments;

    /** The value, and then the derivatives that are not constant. */
    private final List<Expr> results = new ArrayList<>();

    /** A derivative in inputs by their positions. It is stored at an offset or, if that is negative, constant. */
    record Entry(int first, int second, int offset, double constant) {
        Factor of(Element element) {
            return offset < 0
                    ? Factor.constant(element.weight * constant)
                    : new Factor(element.weight, element.derivativeCell + offset);
        }
    }

    record Kernels(Kernel values, Kernel all) {}

    ShapeCode(Shape shape) {
        loaded = shape.differing.stream().toArray();
        arguments = new ArrayList<>(shape.inputs);
        Map<Expr, Expr> shared = new HashMap<>();
        for (int c = 0; c < shape.usual.length; c++) {
            if (shape.differing.get(c)) {
                arguments.add(shape.constants.get(c));
            } else {
                shared.put(shape.constants.get(c), Expr.constant(shape.usual[c]));
            }
        }
        results.add(shape.formula.substitute(shared));
        int[] positions = shape.moving.stream().toArray();
        List<Expr> moving = shape.moving.stream().mapToObj(shape.inputs::get).toList();
        List<Expr> slopes = Calculus.gradient(results.get(0), moving);
        for (int i = 0; i < positions.length; i++) {
            add(gradient, positions[i], positions[i], slopes.get(i));
        }
        for (Calculus.Partial partial : Calculus.jacobian(slopes, moving)) {
            if (partial.column() <= partial.row()) {
                add(hessian, positions[partial.row()], positions[partial.column()], partial.value());
            }
        }
    }

    private void add(List<Entry> entries, int first, int second, Expr value) {
        if (!value.isConstant()) {
            entries.add(new Entry(first, second, stored(), 0));
            results.add(value);
        } else if (!value.is(0)) {
            entries.add(new Entry(first, second, -1, value.value()));
        }
    }

    /** Returns how many numbers a pass loads. */
    int width() {
        return arguments.size();
    }

    /** Returns how many derivatives a pass stores. */
    int stored() {
        return results.size() - 1;
    }

    Kernels compile(Tools tools) {
        return new Kernels(
                tools.compile(spec("elementValues", results.subList(0, 1))),
                tools.compile(spec("elementDerivatives", results)));
    }

    private KernelSpec spec(String name, List<Expr> outputs) {
        KernelSpec spec = new KernelSpec(name, width(), 1, stored());
        Map<Expr, Expr> loads = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            loads.put(arguments.get(i), spec.load(ARGUMENTS, i));
        }
        List<Expr> stores = Tape.of(outputs).substitute(loads);
        spec.store(VALUES, 0, stores.get(0));
        for (int i = 1; i < stores.size(); i++) {
            spec.store(DERIVATIVES, i - 1, stores.get(i));
        }
        return spec;
    }
}
