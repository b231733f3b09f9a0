import org.jspecify.annotations.NullMarked;

/** The contracts of Costate, and the facade that a host calls. */
@NullMarked
module io.costate.spi {
    requires static org.jspecify;

    exports io.costate.spi;
    exports io.costate.spi.discretize;
    exports io.costate.spi.expr;
    exports io.costate.spi.linear;
    exports io.costate.spi.method;
    exports io.costate.spi.plugin;
    exports io.costate.spi.problem;
    exports io.costate.spi.program;

    uses io.costate.spi.Explainer;
    uses io.costate.spi.Refiner;
    uses io.costate.spi.discretize.Discretizer;
    uses io.costate.spi.expr.FunctionCompiler;
    uses io.costate.spi.linear.DenseKernels;
    uses io.costate.spi.linear.LinearSolver;
    uses io.costate.spi.method.Algorithm;
    uses io.costate.spi.method.Globalization;
    uses io.costate.spi.problem.ModelReader;
    uses io.costate.spi.problem.ProblemProvider;
    uses io.costate.spi.problem.TableReader;

    provides io.costate.spi.expr.FunctionCompiler with
            io.costate.spi.internal.Interpreter;
    provides io.costate.spi.linear.DenseKernels with
            io.costate.spi.internal.PlainKernels;
}
