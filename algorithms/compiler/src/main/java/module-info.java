import org.jspecify.annotations.NullMarked;

/** The function compiler {@code bytecode}. */
@NullMarked
module io.costate.algorithms.compiler {
    requires static org.jspecify;
    requires io.costate.spi;
    requires org.objectweb.asm;

    provides io.costate.spi.expr.FunctionCompiler with
            io.costate.algorithms.compiler.BytecodeCompiler;
}
