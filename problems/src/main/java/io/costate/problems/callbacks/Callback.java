package io.costate.problems.callbacks;

import io.costate.spi.InputException;
import io.costate.spi.expr.Expr;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Jacobian;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A Java function for use in a model's dynamics, costs and constraints. Immutable: each {@code with} returns a new one.
 *
 * <pre>{@code
 * Callback pendulum = Callback.of("pendulum", 3, 2, (in, out) -> {
 *     out[0] = in[1];
 *     out[1] = in[2] - Math.sin(in[0]);
 * });
 * List<Expr> rates = pendulum.apply(angle, speed, torque);
 * model.rate(angle, rates.get(0));
 * model.rate(speed, rates.get(1));
 * }</pre>
 *
 * <p>Inputs and outputs count from 0. The code must give the same outputs for the same inputs, and must neither change
 * nor keep its arrays. It runs on the thread that prepares, solves or checks, so it must be safe for
 * threads only if several solvers share it. Whatever it throws ends that work with a {@link
 * CallbackException}. A size or an index that does not fit is an {@link InputException}.
 */
public final class Callback implements ExternalFunction {
    private final Definition definition;
    private @Nullable Jacobian jacobian;

    /** Computes the outputs, which start at zero. Where the function is not defined, it sets them to NaN. */
    @FunctionalInterface
    public interface Values {
        void compute(double[] in, double[] out) throws Exception;
    }

    /** Computes the only output, or NaN. */
    @FunctionalInterface
    public interface Value {
        double compute(double[] in) throws Exception;
    }

    /** Sets the first derivatives that are not zero. */
    @FunctionalInterface
    public interface FirstDerivatives {
        void compute(double[] in, JacobianEntries jacobian) throws Exception;
    }

    /** Sets the second derivatives that are not zero. */
    @FunctionalInterface
    public interface SecondDerivatives {
        void compute(double[] in, HessianEntries hessians) throws Exception;
    }

    /** Takes first derivatives, during one call. Costate implements it. Outside the sparsity it takes only zeros. */
    public interface JacobianEntries {
        void set(int output, int input, double derivative);
    }

    /** As {@link JacobianEntries}, for second derivatives. One {@code set} serves both orders of the two inputs. */
    public interface HessianEntries {
        void set(int output, int input, int otherInput, double derivative);
    }

    /** All that the user has said. */
    record Definition(
            String name,
            Values values,
            Sparsity sparsity,
            List<Double> scales,
            @Nullable FirstDerivatives first,
            @Nullable SecondDerivatives second) {}

    private Callback(Definition definition) {
        this.definition = definition;
    }

    /** Makes a callback in which each output may depend on each input. The name appears in messages. */
    public static Callback of(String name, int inputs, int outputs, Values values) {
        if (name.isBlank()) {
            throw new InputException("the name of a callback cannot be blank");
        }
        require(
                inputs > 0 && outputs > 0,
                name,
                "has " + inputs + " inputs and " + outputs + " outputs; it needs at least one of each");
        List<Double> ones = DoubleStream.generate(() -> 1).limit(inputs).boxed().toList();
        return new Callback(new Definition(
                name, Objects.requireNonNull(values), Sparsity.dense(outputs, inputs), ones, null, null));
    }

    /** Makes a callback with one output. */
    public static Callback scalar(String name, int inputs, Value value) {
        Objects.requireNonNull(value);
        return of(name, inputs, 1, (in, out) -> out[0] = value.compute(in));
    }

    /** Lists, for each output, the inputs that it depends on. No difference is taken in an input that none lists. */
    public Callback withSparsity(int[]... inputsOfEachOutput) {
        require(
                inputsOfEachOutput.length == outputs(),
                name(),
                "has " + outputs() + " outputs, but its sparsity has " + inputsOfEachOutput.length
                        + " rows; list the inputs of each output");
        Arrays.stream(inputsOfEachOutput)
                .flatMapToInt(IntStream::of)
                .forEach(input -> require(
                        input >= 0 && input < inputs(),
                        name(),
                        "has the inputs 0.." + (inputs() - 1) + ", but its sparsity lists " + input));
        Definition d = definition;
        return new Callback(new Definition(
                d.name, d.values, Sparsity.of(inputsOfEachOutput, inputs()), d.scales, d.first, d.second));
    }

    /** Gives the sparsity as a test of (output, input). */
    public Callback withSparsity(BiPredicate<Integer, Integer> dependsOn) {
        return withSparsity(IntStream.range(0, outputs())
                .mapToObj(output -> IntStream.range(0, inputs())
                        .filter(input -> dependsOn.test(output, input))
                        .toArray())
                .toArray(int[][]::new));
    }

    /** Gives the typical size of each input; 1 unless set. A difference's step is in proportion to it, or to the input if that is larger. */
    public Callback withScales(double... scales) {
        require(
                scales.length == inputs() && DoubleStream.of(scales).allMatch(s -> s > 0 && Double.isFinite(s)),
                name(),
                "has the scales " + Arrays.toString(scales) + "; give " + inputs() + " positive numbers");
        Definition d = definition;
        return new Callback(new Definition(
                d.name, d.values, d.sparsity, DoubleStream.of(scales).boxed().toList(), d.first, d.second));
    }

    /** Gives the first derivatives, in place of finite differences. Second ones are then differences of these. */
    public Callback withJacobian(FirstDerivatives given) {
        Definition d = definition;
        return new Callback(
                new Definition(d.name, d.values, d.sparsity, d.scales, Objects.requireNonNull(given), d.second));
    }

    /** Gives the second derivatives, in place of finite differences. */
    public Callback withHessians(SecondDerivatives hessians) {
        Definition d = definition;
        return new Callback(
                new Definition(d.name, d.values, d.sparsity, d.scales, d.first, Objects.requireNonNull(hessians)));
    }

    /** Returns the outputs at these arguments, which may be any formulas. They share one evaluation. */
    public List<Expr> apply(List<Expr> arguments) {
        require(
                arguments.size() == inputs(),
                name(),
                "has " + inputs() + " inputs, but is given " + arguments.size() + " arguments");
        return Expr.call(this, arguments);
    }

    public List<Expr> apply(Expr... arguments) {
        return apply(List.of(arguments));
    }

    /** Returns the only output at these arguments. */
    public Expr at(Expr... arguments) {
        require(outputs() == 1, name(), "has " + outputs() + " outputs; use apply(...), which returns them all");
        return apply(arguments).get(0);
    }

    @Override
    public String name() {
        return definition.name;
    }

    @Override
    public int inputs() {
        return definition.sparsity.columns();
    }

    @Override
    public int outputs() {
        return definition.sparsity.rows();
    }

    @Override
    public void evaluate(double[] in, double[] out) {
        CallbackException.guard(name(), "the callback", definition.values, in, out);
    }

    @Override
    public synchronized Jacobian jacobian() {
        if (jacobian == null) {
            jacobian = Derivative.first(this, definition);
        }
        return jacobian;
    }

    @Override
    public String toString() {
        return name();
    }

    private static void require(boolean condition, String name, String complaint) {
        if (!condition) {
            throw new InputException("the callback '" + name + "' " + complaint);
        }
    }
}
