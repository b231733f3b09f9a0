package io.costate.reports.matrix;

import io.costate.reports.ReportFormat;
import io.costate.reports.internal.Text;
import io.costate.spi.PluginKind;
import io.costate.verification.matrix.CellResult;
import io.costate.verification.matrix.CellStatus;
import io.costate.verification.matrix.MatrixResult;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A summary that fits a CI job's page or a comment on a pull request. */
public final class MarkdownFormat implements ReportFormat {
    private static final int LISTED_CELLS = 50;

    /** Is called by the service loader. */
    public MarkdownFormat() {}

    @Override
    public String id() {
        return "markdown";
    }

    @Override
    public String description() {
        return "The verdict, the shares and the cells that need attention.";
    }

    @Override
    public String fileName() {
        return "summary.md";
    }

    @Override
    public void write(MatrixResult result, Writer out) throws IOException {
        out.write("# " + Verdict.headline(result) + "\n\n" + Verdict.reason(result) + "\n\n");
        out.write(String.format(
                Locale.ROOT,
                "The %srun took %,d s.\n\n",
                result.quick() ? "quick " : "",
                result.elapsed().toSeconds()));
        heading(out, Stream.of(CellStatus.values()).map(CellStatus::id).toList());
        row(out, Stream.of(CellStatus.values()).map(status -> Long.toString(result.count(status))));
        list(out, "Cells that fail the run", result, result::fails);
        shares(out, result);
        list(
                out,
                "Cells that are known not to converge",
                result,
                cell -> cell.status() == CellStatus.DID_NOT_CONVERGE && !result.fails(cell));
    }

    private static void shares(Writer out, MatrixResult result) throws IOException {
        List<CellResult> ran = result.cells().stream()
                .filter(cell -> cell.status() != CellStatus.REFUSED)
                .toList();
        if (ran.isEmpty()) {
            return;
        }
        List<String> globalizations = ids(ran, PluginKind.GLOBALIZATION);
        out.write("\n## Cells that converge, of those that ran\n\n");
        heading(
                out,
                Stream.concat(Stream.of("algorithm"), globalizations.stream()).toList());
        for (String algorithm : ids(ran, PluginKind.ALGORITHM)) {
            List<CellResult> cells = having(ran, PluginKind.ALGORITHM, algorithm);
            Stream<String> shares =
                    globalizations.stream().map(id -> share(having(cells, PluginKind.GLOBALIZATION, id)));
            row(out, Stream.concat(Stream.of(algorithm), shares));
        }
    }

    private static List<String> ids(List<CellResult> cells, PluginKind kind) {
        return cells.stream()
                .map(cell -> cell.cell().component(kind))
                .distinct()
                .sorted()
                .toList();
    }

    private static List<CellResult> having(List<CellResult> cells, PluginKind kind, String id) {
        return cells.stream()
                .filter(cell -> cell.cell().component(kind).equals(id))
                .toList();
    }

    private static String share(List<CellResult> cells) {
        long converged =
                cells.stream().filter(cell -> cell.status().converged()).count();
        return cells.isEmpty() ? "" : converged + " of " + cells.size();
    }

    private static void list(Writer out, String title, MatrixResult result, Predicate<CellResult> belongs)
            throws IOException {
        List<CellResult> cells = result.cells().stream().filter(belongs).toList();
        if (cells.isEmpty()) {
            return;
        }
        out.write("\n## " + title + "\n\n");
        heading(out, List.of("cell", "status", "cause", "to run it again"));
        for (CellResult cell : cells.subList(0, Math.min(cells.size(), LISTED_CELLS))) {
            row(
                    out,
                    Stream.of(
                            cell.cell().name(),
                            Verdict.status(result, cell),
                            cell.cause(),
                            cell.cell().commandLine()));
        }
        if (cells.size() > LISTED_CELLS) {
            out.write("\n" + (cells.size() - LISTED_CELLS) + " more are in `index.html` and `results.json`.\n");
        }
    }

    private static void heading(Writer out, List<String> titles) throws IOException {
        row(out, titles.stream());
        row(out, titles.stream().map(title -> "---"));
    }

    private static void row(Writer out, Stream<String> texts) throws IOException {
        out.write(texts.map(Text::markdown).collect(Collectors.joining(" | ", "| ", " |\n")));
    }
}
