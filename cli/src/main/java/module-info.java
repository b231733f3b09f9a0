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
}
