import org.jspecify.annotations.NullMarked;

/** Checks of a result that share no code with any algorithm. */
@NullMarked
module io.costate.verification {
    requires static org.jspecify;
    requires transitive io.costate.spi;
    requires commons.math3;

    exports io.costate.verification;
    exports io.costate.verification.matrix;

    uses io.costate.verification.Check;
}
