package io.costate.reports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.costate.reports.matrix.JsonFormat;
import io.costate.spi.Costate;
import io.costate.spi.InputException;
import io.costate.spi.PluginKind;
import io.costate.spi.Status;
import io.costate.spi.problem.Setting;
import io.costate.verification.Finding;
import io.costate.verification.matrix.Cell;
import io.costate.verification.matrix.CellResult;
import io.costate.verification.matrix.CellStatus;
import io.costate.verification.matrix.MatrixResult;
import io.costate.verification.matrix.records.CellRecord;
import io.costate.verification.matrix.records.CellResultRecord;
import io.costate.verification.matrix.records.MatrixRecord;
import io.costate.verification.matrix.records.SolveRecord;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

class ReportsTest {
    private static final String AWKWARD = "</script><!--\"'&amp;]]>|[a](http://b)`*\n\0\33" + (char) 0xffff + "θ𝛌";

    @TempDir
    Path folder;

    private record Broken(String id, String fileName, String description) implements ReportFormat {
        @Override
        public void write(MatrixResult result, Writer out) throws IOException {
            out.write("half");
            throw new IllegalStateException("no more");
        }
    }

    private static CellResult cell(String problem, String algorithm, CellStatus status, String cause) {
        Map<PluginKind, String> components =
                Map.of(PluginKind.ALGORITHM, algorithm, PluginKind.GLOBALIZATION, "filter");
        Cell cell = new CellRecord(problem, new Setting(Map.of(), 20), components, Map.of(), "", false);
        CellResult.Solve solve =
                new SolveRecord(Status.OPTIMAL, 1.5, 2, 3, 0.25, Map.of(), List.of(1.0, Double.NaN), List.of());
        Finding finding = Finding.of("kkt", Finding.Grade.PASSED, cause).with("residual", 1e-9);
        return new CellResultRecord(cell, status, cause, Optional.of(solve), List.of(finding));
    }

    private static MatrixResult matrix(CellResult... cells) {
        return new MatrixRecord(
                List.of(cells), Map.of(), Set.of("p known filter"), Map.of(), true, Duration.ofSeconds(3));
    }

    private static MatrixResult ofEveryStatus() {
        return matrix(
                cell("p", "good", CellStatus.PASSED, ""),
                cell("p", "other", CellStatus.OTHER_OPTIMUM, "another objective"),
                cell("p", "known", CellStatus.DID_NOT_CONVERGE, "stalled"),
                cell("p", "new", CellStatus.DID_NOT_CONVERGE, "cycled"),
                cell("q", "refused", CellStatus.REFUSED, "needs stages"),
                cell("q", "wrong", CellStatus.WRONG, "a saddle"),
                cell("q", "crashed", CellStatus.CRASHED, "it threw"));
    }

    private Document junit() throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile());
    }

    private static String at(Document document, String path) throws XPathExpressionException {
        return XPathFactory.newInstance().newXPath().evaluate(path, document);
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(Files.readString(folder.resolve("results.json")));
    }

    @Test
    void makesTheFolderAndWritesEachFormat() throws IOException {
        assertThat(Reports.load(Costate.load()).writeAll(matrix(), folder.resolve("a/b")))
                .allMatch(Files::isRegularFile)
                .map(path -> path.getFileName().toString())
                .containsExactly("index.html", "results.json", "junit.xml", "summary.md");
        assertThat(folder.resolve("a/b/summary.md")).content().startsWith("# Verification failed\n\nNo cell ran.");
    }

    @Test
    void junitFailsWhatFailsTheRun() throws Exception {
        Reports.load(Costate.load()).writeAll(ofEveryStatus(), folder);
        Document junit = junit();
        assertThat(at(junit, "concat(/*/@tests, /*/@failures, /*/@errors, sum(//testsuite/@skipped))"))
                .isEqualTo("7212");
        // Jenkins's schema refuses the file otherwise.
        assertThat(at(junit, "count(/*/@skipped)")).isEqualTo("0");
        assertThat(at(junit, "//testsuite[@name='q']/@time")).isEqualTo("0.750");
        Map<String, String> elements = Map.of(
                "good", "", "other", "", "known", "skipped", "new", "failure", "refused", "skipped", "wrong", "failure",
                "crashed", "error");
        for (Map.Entry<String, String> expected : elements.entrySet()) {
            assertThat(at(junit, "name(//testcase[contains(@name, '" + expected.getKey() + "')]/*)"))
                    .isEqualTo(expected.getValue());
        }
        assertThat(at(junit, "//error")).contains("it threw", "costate verify q --algorithm crashed");
    }

    @Test
    void jsonHoldsEachCell() throws IOException {
        Reports.load(Costate.load()).writeAll(ofEveryStatus(), folder);
        JsonNode json = json();
        assertThat(json.get("formatVersion").asInt()).isEqualTo(1);
        assertThat(json.get("passed").asBoolean()).isFalse();
        assertThat(json.at("/counts/did-not-converge").asInt()).isEqualTo(2);
        assertThat(json.get("cells"))
                .map(cell -> cell.get("fails").asBoolean())
                .containsExactly(false, false, false, true, false, true, true);
        assertThat(json.at("/cells/0/solve/errors")).hasToString("[1.0,null]");
        assertThat(json.at("/cells/0/findings/0/measures/residual").asDouble()).isEqualTo(1e-9);
    }

    @Test
    void markdownBeginsWithTheVerdictAndListsTheCauses() throws IOException {
        Reports.load(Costate.load()).writeAll(ofEveryStatus(), folder);
        assertThat(folder.resolve("summary.md"))
                .content()
                .startsWith("# Verification failed\n\n6 cells ran: 1 wrong, 1 crashed, 1 newly not converging. 33.3%")
                .containsSubsequence("fail the run", "(new) | cycled", "| good | 1 of 1 |", "known not to", "stalled");
    }

    @Test
    void namesStayTextInEveryFormat() throws Exception {
        CellResult cell = cell(AWKWARD, AWKWARD, CellStatus.WRONG, AWKWARD + (char) 0xd800);
        Reports.load(Costate.load()).writeAll(matrix(cell), folder);

        assertThat(json().at("/cells/0/problem").asText()).isEqualTo(AWKWARD);
        assertThat(at(junit(), "//testcase/@classname"))
                .isEqualTo("</script><!--\"'&amp;]]>|[a](http://b)`*\\n\\u0000\\u001b\\uffffθ𝛌");
        String markdown = Files.readString(folder.resolve("summary.md"));
        String row = markdown.lines()
                .filter(line -> line.contains("costate verify"))
                .findFirst()
                .orElseThrow();
        String unescaped = row.replaceAll("\\\\\\p{Punct}", "");
        assertThat(unescaped)
                .doesNotContain("<", "[", "]", "`", "*", "&", "://", "\0")
                .contains("θ𝛌");
        assertThat(unescaped.chars().filter(character -> character == '|')).hasSize(5);
        String page = Files.readString(folder.resolve("index.html"));
        assertThat(page.split("</script>")).hasSize(3);
        assertThat(page).doesNotContain("<!--", "\0");
    }

    @Test
    void aBrokenFormatCostsOnlyItsOwnFile() throws IOException {
        Files.writeString(folder.resolve("broken.txt"), "before");
        Reports reports = Reports.of(new Broken("broken", "broken.txt", ""), new JsonFormat());
        assertThatThrownBy(() -> reports.writeAll(ofEveryStatus(), folder))
                .isInstanceOf(IOException.class)
                .hasMessageContainingAll("'broken'", "no more");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("broken.txt", "results.json");
        assertThat(folder.resolve("broken.txt")).hasContent("before");
    }

    @Test
    void refusesFormatsThatCollideOrNameAFolder() {
        assertThatThrownBy(() -> Reports.of(new Broken("mine", "results.json", ""), new JsonFormat()))
                .hasMessageContaining("file name 'results.json'");
        assertThatThrownBy(() -> Reports.of(new Broken("json", "mine", ""), new JsonFormat()))
                .hasMessageContaining("id 'json'");
        assertThatThrownBy(() -> Reports.of(new Broken("mine", "../mine", ""))).hasMessageContaining("no folder");
    }

    @Test
    void refusesAFileForAFolder() throws IOException {
        Path file = Files.createFile(folder.resolve("file"));
        assertThatThrownBy(() -> Reports.load(Costate.load()).prepare(file))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("not a folder");
    }
}
