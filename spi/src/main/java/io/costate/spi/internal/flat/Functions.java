package io.costate.spi.internal.flat;

import io.costate.spi.expr.Kernel;
import io.costate.spi.plugin.Tools;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A program's objective and rows with their derivatives, in the model's own units. Callers write the variables and the
 * weights into the {@link #array}, and read the results from it. Output 0 is the objective.
 */
final class Functions {
    final double[] array;

    /** The first derivatives of all outputs, by output and variable, and the lower triangle of the Hessian. */
    final List<Entry> slopes = new ArrayList<>();

    final List<Entry> curvatures = new ArrayList<>();

    /** The cells of the first output's value, and of its weight. */
    final int firstValue;

    final int firstWeight;

    private final Cells cells;
    private final List<Schedule.Level> levels;
    private final Products chainRule;
    private final double[] parameters;
    private final int firstParameter;
    private final int endOfValues;
    private final int firstDerivative;
    private final int endOfWeights;
    private final Map<ShapeCode, ShapeCode.Kernels> kernels = new HashMap<>();

    record Entry(int row, int column, Factor value) {}

    /** The values of the open parameters are read at each evaluation. */
    Functions(int variables, double[] parameters, List<Sum> intermediates, List<Sum> outputs) {
        this.parameters = parameters;
        Schedule schedule = new Schedule(variables, parameters.length, intermediates, outputs);
        cells = schedule.cells;
        levels = schedule.levels;
        firstParameter = Cells.of(variables);
        firstValue = Cells.of(schedule.firstSum + intermediates.size());
        endOfValues = firstValue + outputs.size();
        firstDerivative = cells.size();
        chainRule = new Products(cells);
        Gradients gradients = new Gradients(schedule, chainRule);
        Curvatures hessian = new Curvatures(schedule, gradients, chainRule);
        firstWeight = hessian.firstWeight + intermediates.size();
        endOfWeights = firstWeight + outputs.size();
        for (int output = 0; output < outputs.size(); output++) {
            for (Gradients.Slope slope : gradients.total(intermediates.size() + output)) {
                slopes.add(new Entry(output, slope.quantity(), slope.value()));
            }
        }
        for (int variable = 0; variable < variables; variable++) {
            int row = variable;
            hessian.row(row).forEach((column, cell) -> curvatures.add(new Entry(row, column, Factor.of(cell))));
        }
        array = cells.newArray();
    }

    /** Compiles each shape, unless that has been done. */
    void compile(Tools tools) {
        for (Schedule.Level level : levels) {
            level.batches().forEach(batch -> kernels.computeIfAbsent(batch.code, code -> code.compile(tools)));
        }
    }

    void evaluate() {
        forward(false);
    }

    /** Computes all derivatives. The outputs' values are not valid afterwards. */
    void differentiate() {
        forward(true);
        cells.reset(array, firstDerivative, firstWeight);
        cells.reset(array, endOfWeights, array.length);
        chainRule.run(array);
    }

    private void forward(boolean differentiates) {
        System.arraycopy(parameters, 0, array, firstParameter, parameters.length);
        cells.reset(array, firstParameter + parameters.length, endOfValues);
        for (int l = 0; l < levels.size(); l++) {
            List<Batch> batches = levels.get(l).batches();
            for (int b = 0; b < batches.size(); b++) {
                ShapeCode.Kernels both = Objects.requireNonNull(kernels.get(batches.get(b).code));
                Kernel kernel = differentiates ? both.all() : both.values();
                batches.get(b).run(kernel, array);
            }
            if (!differentiates || l + 1 < levels.size()) {
                levels.get(l).additions().run(array);
            }
        }
    }
}
