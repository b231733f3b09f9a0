package io.costate.spi.internal.staged;

import io.costate.spi.expr.Calculus;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Op;
import io.costate.spi.expr.Tape;
import io.costate.spi.internal.DenseBlock;
import io.costate.spi.plugin.Tools;
import io.costate.spi.program.Pattern;
import io.costate.spi.program.StageShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A stage that is all formulas: they are differentiated symbolically, and compiled. */
final class StageFormulas {
    /** Fewer constant derivatives are written again, which costs less than a kernel of their own. */
    private static final int FEWEST_CONSTANTS = 8;

    private final Stage stage;
    private final Given given;
    private final List<Expr> variables;
    private final List<Expr> functions;
    private final Expr objectiveWeight = Expr.symbol("objectiveWeight");
    private final List<Expr> multipliers;
    private final List<Expr> jacobianValues = new ArrayList<>();
    private final List<Expr> hessianValues = new ArrayList<>();
    private final Map<Integer, Expr> gradient = new TreeMap<>();
    private final StageShape shape;

    StageFormulas(Stage stage, Given given) {
        this.stage = stage;
        this.given = given;
        variables = stage.variables();
        functions = Stream.concat(stage.transitions().stream(), stage.rows().stream())
                .toList();
        multipliers = functions.stream().map(row -> Expr.symbol("multiplier")).toList();
        shape = differentiate();
    }

    ExplicitStage compile(Tools tools) {
        Pattern jacobian = shape.jacobian();
        int[] linear = linearEntries();
        DenseBlock matrix = DenseBlock.of(jacobian, linear, tools).orElse(null);
        Map<Expr, Expr> zeros = new HashMap<>();
        if (matrix != null) {
            Arrays.stream(linear).forEach(e -> zeros.put(variables.get(jacobian.column(e)), Expr.ZERO));
        }
        List<Expr> entries =
                Stream.concat(jacobianValues.stream(), hessianValues.stream()).toList();
        Tape tape = Tape.of(entries);
        Set<Expr> used = tape.symbols();
        boolean areConstant = entries.size() >= FEWEST_CONSTANTS
                && Stream.concat(variables.stream(), multipliers.stream()).noneMatch(used::contains);
        return new ExplicitStage(
                shape,
                tools.compile(valuesKernel(zeros)),
                matrix,
                tools.compile(derivativesKernel(true, !areConstant)),
                areConstant ? tools.compile(derivativesKernel(false, true)) : null,
                tape.size() + jacobian.size());
    }

    /** Returns the transitions' entries in the columns where all are constant. A sign or a call may jump without a slope. */
    private int[] linearEntries() {
        Pattern jacobian = shape.jacobian();
        Tape tape = Tape.of(stage.transitions());
        Set<Expr> mayJump = Tape.of(IntStream.range(0, tape.size())
                        .mapToObj(tape::node)
                        .filter(node -> node.op() == Op.SIGN || node.op() == Op.OUTPUT)
                        .toList())
                .symbols();
        BitSet curved = new BitSet();
        IntStream.range(0, variables.size())
                .filter(j -> mayJump.contains(variables.get(j)))
                .forEach(curved::set);
        IntStream.range(0, jacobian.varying())
                .filter(e -> jacobian.row(e) < shape.transitions())
                .forEach(e -> curved.set(jacobian.column(e)));
        return IntStream.range(jacobian.varying(), jacobian.size())
                .filter(e -> jacobian.row(e) < shape.transitions()
                        && jacobian.column(e) < variables.size()
                        && !curved.get(jacobian.column(e)))
                .toArray();
    }

    /** Returns {@code weight*cost + y'(transitions, rows)}. */
    static Expr lagrangian(Stage stage, Expr weight, List<Expr> multipliers) {
        Expr sum = weight.times(stage.cost());
        int row = 0;
        for (List<Expr> functions : List.of(stage.transitions(), stage.rows())) {
            for (Expr function : functions) {
                sum = sum.plus(multipliers.get(row++).times(function));
            }
        }
        return sum;
    }

    /** One forward sweep over the rows, the cost and the Lagrangian's gradient, so that all share their tangents. */
    private StageShape differentiate() {
        int costRow = functions.size();
        List<Expr> outputs = new ArrayList<>(functions);
        outputs.add(stage.cost());
        outputs.addAll(Calculus.gradient(lagrangian(stage, objectiveWeight, multipliers), variables));
        Pattern.Builder jacobian = Pattern.builder();
        Pattern.Builder hessian = Pattern.builder();
        for (Calculus.Partial partial : Calculus.jacobian(outputs, variables)) {
            int hessianRow = partial.row() - costRow - 1;
            if (partial.row() == costRow) {
                gradient.put(partial.column(), partial.value());
            } else if (partial.row() < costRow && partial.value().isConstant()) {
                jacobian.constant(
                        partial.row(), partial.column(), partial.value().value());
            } else if (partial.row() < costRow) {
                jacobian.varying(partial.row(), partial.column());
                jacobianValues.add(partial.value());
            } else if (partial.column() <= hessianRow) {
                hessian.varying(hessianRow, partial.column());
                hessianValues.add(partial.value());
            }
        }
        int transitions = stage.transitions().size();
        for (int i = 0; i < transitions; i++) {
            jacobian.constant(i, variables.size() + i, -1);
        }
        return stage.shape(jacobian.build(), hessian.build());
    }

    /** The transitions are taken with some variables at zero, whose terms a matrix adds. */
    private KernelSpec valuesKernel(Map<Expr, Expr> zeros) {
        KernelSpec spec = newSpec("values");
        List<Expr> outputs = new ArrayList<>(
                zeros.isEmpty()
                        ? stage.transitions()
                        : Tape.of(stage.transitions()).substitute(zeros));
        outputs.addAll(stage.rows());
        outputs.add(stage.cost());
        List<Expr> loaded = Tape.of(outputs).substitute(given.loads(spec, variables));
        for (int i = 0; i < functions.size(); i++) {
            Expr row = loaded.get(i);
            spec.store(
                    StageCode.ROWS,
                    i,
                    i < shape.transitions() ? row.minus(spec.load(StageCode.X, variables.size() + i)) : row);
        }
        spec.store(StageCode.SCALAR, 0, spec.load(StageCode.SCALAR, 0).plus(loaded.get(functions.size())));
        return spec;
    }

    private KernelSpec derivativesKernel(boolean withGradient, boolean withMatrices) {
        KernelSpec spec = newSpec("derivatives");
        Map<Expr, Expr> loads = given.loads(spec, variables);
        loads.put(objectiveWeight, spec.load(StageCode.SCALAR, 0));
        for (int i = 0; i < multipliers.size(); i++) {
            loads.put(multipliers.get(i), spec.load(StageCode.ROWS, i));
        }
        Map<KernelSpec.Slot, Expr> outputs = new LinkedHashMap<>();
        if (withGradient) {
            gradient.forEach((column, value) -> outputs.put(new KernelSpec.Slot(StageCode.GRADIENT, column), value));
        }
        for (int e = 0; withMatrices && e < jacobianValues.size(); e++) {
            outputs.put(new KernelSpec.Slot(StageCode.JACOBIAN, e), jacobianValues.get(e));
        }
        for (int e = 0; withMatrices && e < hessianValues.size(); e++) {
            outputs.put(new KernelSpec.Slot(StageCode.HESSIAN, e), hessianValues.get(e));
        }
        Iterator<Expr> loaded =
                Tape.of(List.copyOf(outputs.values())).substitute(loads).iterator();
        outputs.keySet().forEach(slot -> spec.store(slot.buffer(), slot.offset(), loaded.next()));
        return spec;
    }

    private KernelSpec newSpec(String name) {
        int width = variables.size();
        return new KernelSpec(
                name,
                width,
                given.clock().size(),
                0,
                0,
                functions.size(),
                width,
                jacobianValues.size(),
                hessianValues.size());
    }
}
