import org.jspecify.annotations.NullMarked;

/** Results, verifications and plugin listings as files for people and for programs. */
@NullMarked
// The command is compiled after this module, so javac cannot find it.
@SuppressWarnings("module")
module io.costate.reports {
    requires static java.xml;
    requires static org.jspecify;
    requires static org.junit.jupiter.api;
    requires transitive io.costate.verification;
    requires com.fasterxml.jackson.core;
    requires org.apache.commons.csv;

    exports io.costate.reports;
    exports io.costate.reports.command to
            io.costate.cli;
    exports io.costate.reports.kit;

    uses io.costate.reports.ReportFormat;

    provides io.costate.reports.ReportFormat with
            io.costate.reports.matrix.HtmlFormat,
            io.costate.reports.matrix.JsonFormat,
            io.costate.reports.matrix.JunitFormat,
            io.costate.reports.matrix.MarkdownFormat;
}
