import org.jspecify.annotations.NullMarked;

/** The costate command. */
@NullMarked
module io.costate.cli {
    requires static org.jspecify;
    requires info.picocli;
    requires io.costate.reports;
    requires io.costate.spi;
    requires io.costate.verification;

    opens io.costate.cli to
            info.picocli;
    opens io.costate.cli.console to
            info.picocli;
    opens io.costate.cli.flags to
            info.picocli;
    opens io.costate.cli.simulate to
            info.picocli;
    opens io.costate.cli.solve to
            info.picocli;
    opens io.costate.cli.sweep to
            info.picocli;
    opens io.costate.cli.verify to
            info.picocli;
}
