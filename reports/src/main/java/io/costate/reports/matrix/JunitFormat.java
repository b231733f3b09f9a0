package io.costate.reports.matrix;

import static io.costate.reports.internal.Text.markup;

import io.costate.reports.ReportFormat;
import io.costate.verification.Finding;
import io.costate.verification.matrix.CellResult;
import io.costate.verification.matrix.CellStatus;
import io.costate.verification.matrix.MatrixResult;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * The XML that CI servers read: a test suite for each problem, and a test case for each cell. It follows the schema
 * junit-10.xsd of Jenkins's xUnit plugin, which allows no count of skipped tests on the root.
 */
public final class JunitFormat implements ReportFormat {
    private enum Outcome {
        SUCCESS,
        FAILURE,
        ERROR,
        SKIPPED
    }

    /** Is called by the service loader. */
    public JunitFormat() {}

    @Override
    public String id() {
        return "junit";
    }

    @Override
    public String description() {
        return "A test case for each cell, for CI servers.";
    }

    @Override
    public String fileName() {
        return "junit.xml";
    }

    @Override
    public void write(MatrixResult result, Writer out) throws IOException {
        Map<String, List<CellResult>> suites = result.cells().stream()
                .collect(Collectors.groupingBy(cell -> cell.cell().problem(), LinkedHashMap::new, Collectors.toList()));
        out.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
        out.write("<testsuites name=\"costate verify\"" + totals(result, result.cells()) + ">\n");
        for (Map.Entry<String, List<CellResult>> suite : suites.entrySet()) {
            out.write("  <testsuite name=\"" + markup(suite.getKey()) + '"' + totals(result, suite.getValue())
                    + " skipped=\"" + count(result, suite.getValue(), Outcome.SKIPPED) + "\">\n");
            for (CellResult cell : suite.getValue()) {
                testCase(result, cell, out);
            }
            out.write("  </testsuite>\n");
        }
        out.write("</testsuites>\n");
    }

    private static void testCase(MatrixResult result, CellResult cell, Writer out) throws IOException {
        out.write("    <testcase classname=\"" + markup(cell.cell().problem()) + "\" name=\""
                + markup(cell.cell().name()) + '"' + time(seconds(cell)));
        Outcome outcome = outcome(result, cell);
        if (outcome == Outcome.SUCCESS) {
            out.write("/>\n");
            return;
        }
        String element = outcome.name().toLowerCase(Locale.ROOT);
        out.write(">\n      <" + element + " message=\"" + markup(Verdict.status(result, cell) + ": " + cell.cause())
                + '"');
        if (outcome == Outcome.SKIPPED) {
            out.write("/>\n");
        } else {
            out.write(" type=\"" + cell.status().id() + "\">" + markup(cell.cause()) + "\n");
            for (Finding finding : cell.findings()) {
                out.write(markup(finding.check() + " " + finding.grade().id() + ": " + finding.detail()) + "\n");
            }
            out.write("To run it again: " + markup(cell.cell().commandLine()) + "</" + element + ">\n");
        }
        out.write("    </testcase>\n");
    }

    private static Outcome outcome(MatrixResult result, CellResult cell) {
        if (result.fails(cell)) {
            return cell.status() == CellStatus.CRASHED ? Outcome.ERROR : Outcome.FAILURE;
        }
        return cell.status().converged() ? Outcome.SUCCESS : Outcome.SKIPPED;
    }

    private static String totals(MatrixResult result, List<CellResult> cells) {
        return " tests=\"" + cells.size()
                + "\" failures=\"" + count(result, cells, Outcome.FAILURE)
                + "\" errors=\"" + count(result, cells, Outcome.ERROR) + '"'
                + time(cells.stream().mapToDouble(JunitFormat::seconds).sum());
    }

    private static long count(MatrixResult result, List<CellResult> cells, Outcome outcome) {
        return cells.stream().filter(cell -> outcome(result, cell) == outcome).count();
    }

    private static double seconds(CellResult cell) {
        return cell.solve().map(CellResult.Solve::seconds).orElse(0.0);
    }

    private static String time(double seconds) {
        return String.format(Locale.ROOT, " time=\"%.3f\"", seconds);
    }
}
