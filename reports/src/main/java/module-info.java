import org.jspecify.annotations.NullMarked;

/** Results and plugin listings as JSON and CSV. */
@NullMarked
module io.costate.reports {
    requires static org.jspecify;
    requires transitive io.costate.verification;
    requires com.fasterxml.jackson.core;
    requires org.apache.commons.csv;

    exports io.costate.reports;
}
