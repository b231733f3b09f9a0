package io.costate.problems.callbacks;

import io.costate.problems.callbacks.Callback.Definition;
import io.costate.problems.callbacks.Callback.FirstDerivatives;
import io.costate.problems.callbacks.Callback.SecondDerivatives;
import io.costate.spi.expr.ExternalFunction;
import io.costate.spi.expr.Jacobian;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The entries of a callback's derivative of some order: the user's own if there are any, else differences. */
final class Derivative implements ExternalFunction {
    private final String name;
    private final Sparsity sparsity;
    private final Supplier<Worker> workers;
    private final Function<Derivative, Jacobian> next;
    private @Nullable Jacobian jacobian;

    /** A worker is made only when all are busy, so that evaluation soon allocates nothing. */
    private final Deque<Worker> idle = new ArrayDeque<>();

    /** Computes the entries, with scratch space of its own. */
    interface Worker {
        void compute(double[] in, double[] out);
    }

    private Derivative(String name, Sparsity sparsity, Supplier<Worker> workers, Function<Derivative, Jacobian> next) {
        this.name = name;
        this.sparsity = sparsity;
        this.workers = workers;
        this.next = next;
    }

    static Jacobian first(Callback callback, Definition definition) {
        Sparsity sparsity = definition.sparsity();
        FirstDerivatives given = definition.first();
        Supplier<Worker> workers = given == null
                ? differences(callback, sparsity, definition)
                : () -> GivenDerivatives.first(callback.name(), sparsity, given);
        return of(callback, sparsity, workers, first -> second(callback, first, definition));
    }

    private static Jacobian second(Callback callback, Derivative first, Definition definition) {
        Sparsity sparsity = first.sparsity.next();
        SecondDerivatives given = definition.second();
        Supplier<Worker> workers;
        if (given != null) {
            workers = () -> GivenDerivatives.second(callback.name(), first.sparsity, given);
        } else if (definition.first() != null) {
            workers = differences(first, sparsity, definition);
        } else {
            Stencils stencils = new Stencils(first.sparsity, definition.scales());
            workers = () -> new SecondDifferences(callback, stencils, sparsity);
        }
        return of(first, sparsity, workers, second -> higher(second, definition));
    }

    private static Jacobian higher(Derivative lower, Definition definition) {
        Sparsity sparsity = lower.sparsity.next();
        return of(lower, sparsity, differences(lower, sparsity, definition), next -> higher(next, definition));
    }

    private static Supplier<Worker> differences(ExternalFunction function, Sparsity sparsity, Definition definition) {
        Stencils stencils = new Stencils(sparsity, definition.scales());
        return () -> new FirstDifferences(function, stencils);
    }

    private static Jacobian of(
            ExternalFunction function,
            Sparsity sparsity,
            Supplier<Worker> workers,
            Function<Derivative, Jacobian> next) {
        return sparsity.jacobian(new Derivative(function.name() + "'", sparsity, workers, next));
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public int inputs() {
        return sparsity.columns();
    }

    @Override
    public int outputs() {
        return sparsity.size();
    }

    @Override
    public void evaluate(double[] in, double[] out) {
        Worker worker = take();
        worker.compute(in, out);
        giveBack(worker);
    }

    private synchronized Worker take() {
        return idle.isEmpty() ? workers.get() : idle.pop();
    }

    private synchronized void giveBack(Worker worker) {
        idle.push(worker);
    }

    @Override
    public synchronized Jacobian jacobian() {
        if (jacobian == null) {
            jacobian = next.apply(this);
        }
        return jacobian;
    }
}
