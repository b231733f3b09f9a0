package io.costate.reports.kit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import io.costate.reports.ReportFormat;
import io.costate.spi.PluginKind;
import io.costate.spi.Status;
import io.costate.spi.problem.Setting;
import io.costate.verification.Finding;
import io.costate.verification.kit.PluginContract;
import io.costate.verification.matrix.Cell;
import io.costate.verification.matrix.CellResult;
import io.costate.verification.matrix.CellStatus;
import io.costate.verification.matrix.MatrixResult;
import io.costate.verification.matrix.records.CellRecord;
import io.costate.verification.matrix.records.CellResultRecord;
import io.costate.verification.matrix.records.MatrixRecord;
import io.costate.verification.matrix.records.SolveRecord;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.junit.jupiter.api.Test;

/** Gives a {@link ReportFormat} runs that are made up, and reads back what it writes as XML, JSON or HTML. */
public abstract class ReportFormatContract extends PluginContract<ReportFormat> {
    private static final String MARKUP = "</script><kit a=\"b\">";
    private static final String AWKWARD = MARKUP + " & ]]> '\\ \u0001\n, \u00e9";

    /** Takes the format to test. A subclass calls this from a constructor without arguments. */
    protected ReportFormatContract(ReportFormat format) {
        super(ReportFormat.class, format);
    }

    @Override
    protected final Object exercise(int job) {
        return text(run("problem-" + job, 1.5));
    }

    @Test
    public void hasAFileNameOfItsOwn() {
        String name = plugin().fileName();
        expect(name.matches("[^./\\\\:][^/\\\\:]*"), "fileName() is '%s'; give a name without a folder", name);
        for (ReportFormat other : othersOfItsKind()) {
            expect(
                    !other.fileName().equalsIgnoreCase(name),
                    "'%s' writes %s too; choose another name",
                    other.id(),
                    name);
        }
    }

    @Test
    public void tellsTwoRunsApart() {
        expect(
                !text(run("problem", 1.5)).equals(text(runOf(List.of()))),
                "a run without cells gives the same text as one with failures; write the result that it is given");
    }

    @Test
    public void keepsNamesAsText() {
        String text = text(run(AWKWARD, 1.5));
        String mend = "escape every name and message, control characters included";
        expectWellFormed(text, mend);
        expect(!(isA("html") && text.contains(MARKUP)), "a name became markup; %s", mend);
    }

    @Test
    public void takesNumbersThatAreNotFinite() {
        expectWellFormed(text(run("problem", Double.NaN)), "the format has no NaN, so write null or leave it out");
    }

    @Test
    public void leavesTheWriterOpen() throws IOException {
        plugin().write(run("problem", 1.5), new StringWriter() {
            @Override
            public void close() {
                expect(false, "write() closed the writer, which is the caller's; flush what wraps it instead");
            }
        });
    }

    @Test
    public void passesOnAFailureToWrite() throws IOException {
        Writer closed = Writer.nullWriter();
        closed.close();
        boolean isReported = false;
        try {
            plugin().write(run("problem", 1.5), closed);
        } catch (IOException | UncheckedIOException e) {
            isReported = true;
        }
        expect(isReported, "write() hid an IOException, so half a file would be kept; a PrintWriter does that");
    }

    private void expectWellFormed(String text, String mend) {
        try {
            if (isA("xml")) {
                XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
                factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
                XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(text));
                while (reader.hasNext()) {
                    reader.next();
                }
            } else if (isA("json")) {
                try (JsonParser parser = new JsonFactory().createParser(text)) {
                    while (parser.nextToken() != null) {
                        parser.finishToken();
                    }
                }
            }
        } catch (XMLStreamException | IOException e) {
            expect(false, "%s cannot be parsed (%s); %s", plugin().fileName(), String.valueOf(e.getMessage()), mend);
        }
    }

    private boolean isA(String extension) {
        return plugin().fileName().toLowerCase(Locale.ROOT).endsWith("." + extension);
    }

    private String text(MatrixResult result) {
        StringWriter out = new StringWriter();
        try {
            plugin().write(result, out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    /** Makes a cell of each status, with this text and number wherever a model or a plugin can put one. */
    private static MatrixResult run(String text, double number) {
        Map<PluginKind, String> components = Cell.KINDS.stream().collect(Collectors.toMap(kind -> kind, kind -> text));
        CellResult.Solve solve =
                new SolveRecord(Status.OPTIMAL, number, 2, 3, 0.25, Map.of(text, number), List.of(number), List.of());
        Finding finding = Finding.of(text, Finding.Grade.FAILED, text);
        return runOf(Stream.of(CellStatus.values())
                .<CellResult>map(status -> new CellResultRecord(
                        new CellRecord(
                                text + status.id(),
                                new Setting(Map.of(text, 1.0), 20),
                                components,
                                Map.of(text, text),
                                "",
                                false),
                        status,
                        status == CellStatus.PASSED ? "" : text,
                        Optional.of(solve).filter(any -> status != CellStatus.REFUSED && status != CellStatus.CRASHED),
                        status == CellStatus.WRONG ? List.of(finding) : List.of()))
                .toList());
    }

    private static MatrixResult runOf(List<CellResult> cells) {
        return new MatrixRecord(cells, Map.of(), Set.of(), Map.of(), false, Duration.ofMillis(1500));
    }
}
