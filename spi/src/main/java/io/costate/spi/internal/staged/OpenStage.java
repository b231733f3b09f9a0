package io.costate.spi.internal.staged;

import io.costate.spi.expr.Expr;
import io.costate.spi.expr.Kernel;
import io.costate.spi.expr.KernelSpec;
import io.costate.spi.expr.Tape;
import io.costate.spi.plugin.Tools;
import io.costate.spi.program.Pattern;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An implicit stage with its unknowns K as further variables and its equations G(w, K) = 0 as further rows, at one point,
 * and Newton's method that finds K.
 */
final class OpenStage {
    private static final int MOST_STEPS = 60;
    private static final int MOST_HALVINGS = 30;

    /** Convergence is quadratic, so what a relative step of this size leaves is below rounding. */
    private static final double LAST_STEP = 1e-9;

    final int width;
    final int height;
    final int unknowns;
    final Pattern jacobian;
    final Pattern hessian;
    final DenseLu equationsInK;
    final double[] rows;
    final double[] multipliers;
    final double[] gradient;

    private final Stage stage;
    private final ExplicitStage code;
    private final Kernel guess;
    private final int clockSize;
    private final double[] z;
    private final double[] scalar = new double[1];
    private final double[] step;
    private final double[][] buffers = new double[StageCode.BUFFERS][];
    private final int[] origins = new int[StageCode.BUFFERS];

    OpenStage(Stage stage, Given given, Tools tools) {
        this(
                stage,
                given.clock().size(),
                new StageFormulas(stage.opened(), given).compile(tools),
                tools.compile(guessKernel(stage, given)));
    }

    private OpenStage(Stage stage, int clockSize, ExplicitStage code, Kernel guess) {
        this.stage = stage;
        this.clockSize = clockSize;
        this.code = code;
        this.guess = guess;
        width = stage.variables().size();
        height = stage.transitions().size() + stage.rows().size();
        unknowns = stage.equations().unknowns().size();
        jacobian = code.shape().jacobian();
        hessian = code.shape().hessian();
        equationsInK = new DenseLu(unknowns);
        // The next states, after K, stay zero, so that a transition's row is its value.
        z = new double[width + unknowns + stage.transitions().size()];
        rows = new double[height + unknowns];
        multipliers = new double[rows.length];
        gradient = new double[width + unknowns];
        step = new double[unknowns];
        buffers[StageCode.X] = z;
        buffers[StageCode.SCALAR] = scalar;
        buffers[StageCode.GRADIENT] = gradient;
        buffers[StageCode.JACOBIAN] = new double[jacobian.varying()];
        buffers[StageCode.HESSIAN] = new double[hessian.varying()];
    }

    /** Returns the same stage for another thread. */
    Optional<OpenStage> copy() {
        return code.copy()
                .flatMap(otherCode ->
                        guess.copy().map(otherGuess -> new OpenStage(stage, clockSize, otherCode, otherGuess)));
    }

    /** Estimates the arithmetic of one Newton step. */
    int operations() {
        return code.operations() + unknowns * unknowns * unknowns / 3;
    }

    private static KernelSpec guessKernel(Stage stage, Given given) {
        KernelSpec spec = new KernelSpec("guess", new int[StageCode.BUFFERS]);
        List<Expr> guesses = Tape.of(stage.equations().guesses()).substitute(given.loads(spec, stage.variables()));
        IntStream.range(0, guesses.size())
                .forEach(i -> spec.store(StageCode.X, stage.variables().size() + i, guesses.get(i)));
        return spec;
    }

    /** Solves the equations in one pass of a kernel with these buffers. Leaves the rows, and returns the cost; or NaN. */
    double solveAt(double[][] outer, int[] starts, int pass) {
        System.arraycopy(outer[StageCode.X], starts[StageCode.X] + pass * width, z, 0, width);
        buffers[StageCode.PARAMETERS] = outer[StageCode.PARAMETERS];
        buffers[StageCode.CLOCK] = outer[StageCode.CLOCK];
        origins[StageCode.CLOCK] = starts[StageCode.CLOCK] + pass * clockSize;
        buffers[StageCode.ROWS] = rows;
        guess.run(buffers, origins, 1);
        double residual = evaluate();
        for (int round = 0; round < MOST_STEPS && Double.isFinite(residual); round++) {
            factor();
            System.arraycopy(rows, height, step, 0, unknowns);
            equationsInK.solve(step);
            move(-1);
            double reached = evaluate();
            if (isLastStep()) {
                return scalar[0];
            }
            double length = 1;
            for (int halvings = 0; !(reached < residual) && halvings < MOST_HALVINGS; halvings++) {
                length /= 2;
                move(length);
                reached = evaluate();
            }
            residual = reached < residual ? reached : Double.NaN;
        }
        Arrays.fill(z, width, width + unknowns, Double.NaN);
        evaluate();
        return Double.NaN;
    }

    private void move(double length) {
        for (int i = 0; i < unknowns; i++) {
            z[width + i] += length * step[i];
        }
    }

    private boolean isLastStep() {
        double size = 1e-6;
        for (int i = 0; i < width + unknowns; i++) {
            size = Math.max(size, Math.abs(z[i]));
        }
        for (int i = 0; i < unknowns; i++) {
            if (!(Math.abs(step[i]) <= LAST_STEP * Math.max(Math.abs(z[width + i]), 1e-4 * size))) {
                return false;
            }
        }
        return true;
    }

    /** Returns the 1-norm of G. */
    private double evaluate() {
        scalar[0] = 0;
        buffers[StageCode.ROWS] = rows;
        code.values().run(buffers, origins, 1);
        double sum = 0;
        for (int i = height; i < rows.length; i++) {
            sum += Math.abs(rows[i]);
        }
        return sum;
    }

    /** Takes the first derivatives, and factors those of G in K. */
    void factor() {
        differentiate(0);
        double[][] matrix = equationsInK.cleared();
        for (int e = 0; e < jacobian.size(); e++) {
            if (jacobian.row(e) >= height && jacobian.column(e) >= width) {
                matrix[jacobian.row(e) - height][jacobian.column(e) - width] = jacobianEntry(e);
            }
        }
        equationsInK.factor();
    }

    /** Takes all derivatives, with {@link #multipliers} as they stand. */
    void differentiate(double objectiveWeight) {
        scalar[0] = objectiveWeight;
        buffers[StageCode.ROWS] = multipliers;
        if (code.constants().isPresent()) {
            code.constants().get().run(buffers, origins, 1);
        }
        code.derivatives().run(buffers, origins, 1);
    }

    double jacobianEntry(int e) {
        return jacobian.value(e, buffers[StageCode.JACOBIAN], 0);
    }

    double hessianEntry(int e) {
        return hessian.value(e, buffers[StageCode.HESSIAN], 0);
    }
}
