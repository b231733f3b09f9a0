import org.jspecify.annotations.NullMarked;

/** Ways to state a problem: the Java builder and the .ocp format. */
@NullMarked
module io.costate.problems {
    requires static org.jspecify;
    requires transitive io.costate.spi;

    exports io.costate.problems;

    provides io.costate.spi.problem.ModelReader with
            io.costate.problems.ocp.OcpReader;
}
