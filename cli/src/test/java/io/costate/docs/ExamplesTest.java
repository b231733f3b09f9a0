package io.costate.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.costate.docs.Page.Block;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

/**
 * Follows each page from top to bottom as a reader would, in a folder of its own. A fence's language says what its block
 * is, and {@link #check} what must hold of it. A {@code text} block right under another is that one's {@link Output}.
 */
class ExamplesTest {
    private static final int PHRASE = 20;

    @TempDir
    private Path scratch;

    @TestFactory
    List<DynamicTest> everyBlockHolds() throws IOException {
        List<Page> pages =
                Page.all().stream().filter(page -> !page.blocks().isEmpty()).toList();
        JavaExamples java = new JavaExamples(scratch.resolve("java"));
        java.compile(pages);
        List<DynamicTest> tests = new ArrayList<>();
        for (Page page : pages) {
            Shell shell = new Shell(scratch.resolve("page" + pages.indexOf(page)), java);
            page.blocks().forEach(block -> tests.add(dynamicTest(block.place(), () -> checkAt(block, shell, java))));
        }
        return tests;
    }

    /** Maven reports a dynamic test by its number, so the failure itself must name the place. */
    private static void checkAt(Block block, Shell shell, JavaExamples java) {
        if (block.language().equals("python")) {
            abort(block.place() + " needs Pyomo, which the build does not have");
        }
        try {
            String printed = check(block, shell, java);
            if (!block.output().isEmpty()) {
                // Before Maven has packaged them, plugins come from folders.
                Output.assertShown(block.output().replaceAll("costate-\\S+\\.jar", "..."), printed);
            }
        } catch (Exception | AssertionError e) {
            throw new AssertionError(block.place() + ": " + e, e);
        }
    }

    /** Returns what the block prints. */
    private static String check(Block block, Shell shell, JavaExamples java) throws Exception {
        String text = block.text();
        switch (block.language()) {
            case "java" -> {
                return java.run(block, shell.folder());
            }
            case "sh" -> {
                return commandsSucceed(text, shell);
            }
            case "console" -> commandsPrintWhatIsShown(text, shell);
            case "ocp" -> modelSolves(text, shell);
            case "csv" -> Command.COSTATE.table(save(text, "table.csv", shell));
            case "json" -> new ObjectMapper().readTree(text);
            case "xml" -> artifactsExist(text);
            case "log" -> messageIsInTheSources(text);
            case "text" ->
                assertThat(text)
                        .as("a drawing or a formula")
                        .doesNotContainPattern("(?m)^(\\$ |(\\./)?costate |state |status )|;$");
            default -> throw new AssertionError("no test knows the language '" + block.language() + "'");
        }
        return "";
    }

    private static String commandsSucceed(String text, Shell shell) throws Exception {
        StringBuilder printed = new StringBuilder();
        for (String line : text.replace("\\\n", "").lines().toList()) {
            Command run = shell.run(line);
            assertThat(run.exitCode())
                    .as("%s%n%s%s", line, run.err(), run.out())
                    .isZero();
            printed.append(run.out());
        }
        return printed.toString();
    }

    private static void commandsPrintWhatIsShown(String text, Shell shell) throws Exception {
        assertThat(text).startsWith("$ ");
        for (String turn : text.substring(2).split("(?m)^\\$ ")) {
            String[] commandAndOutput = turn.split("\n", 2);
            Command run = shell.run(commandAndOutput[0]);
            Output.assertShown(commandAndOutput[1], run.err() + run.out());
        }
    }

    /** A model with a name is for the commands below it, which show how its solve ends. */
    private static void modelSolves(String text, Shell shell) throws Exception {
        Path file = save(text, "unnamed.ocp", shell);
        Command.COSTATE.read(file);
        if (file.endsWith("unnamed.ocp")) {
            commandsSucceed("costate solve unnamed.ocp --quiet", shell);
        }
    }

    /** A block may name its file in a comment on its first line. */
    private static Path save(String text, String otherwise, Shell shell) throws IOException {
        String name = Page.found("\\A# ([\\w-]+\\.(?:ocp|csv))", text).stream()
                .findFirst()
                .orElse(otherwise);
        return Files.writeString(shell.folder().resolve(name), text);
    }

    private static void artifactsExist(String text) throws Exception {
        DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader("<project>" + text + "</project>")));
        assertThat(sources("pom.xml"))
                .contains(Page.found("(<artifactId>costate.*</artifactId>|<version>.*</version>)", text));
    }

    /** A message that no short example provokes is put together from pieces, so only a phrase of it can be looked for. */
    private static void messageIsInTheSources(String text) {
        List<String> phrases = IntStream.rangeClosed(PHRASE, text.length())
                .mapToObj(end -> text.substring(end - PHRASE, end))
                .toList();
        String literals = String.join("\n", Page.found("(\".*\")", sources(".java")));
        assertThat(phrases.stream().anyMatch(literals::contains))
                .as("the sources have a phrase of %s", text)
                .isTrue();
    }

    private static String sources(String ending) {
        return Stream.of("spi", "algorithms", "problems", "verification", "reports", "cli")
                .flatMap(module -> Page.files(module, ending))
                .filter(file -> !Page.ROOT.relativize(file).toString().matches(".*src.test.*"))
                .map(Page::text)
                .collect(Collectors.joining());
    }

    @Test
    void theReadmeShowsTheModelThatItSolves() {
        assertThat(Page.read(Page.ROOT.resolve("README.md")).blocks())
                .filteredOn(block -> block.language().equals("ocp"))
                .singleElement()
                .matches(block ->
                        Page.text(Page.ROOT.resolve("examples/van-der-pol.ocp")).endsWith(block.text()));
    }

    @Test
    void eachSlipInTheFirstModelGetsItsMessage() throws IOException {
        Page page = Page.named("first-model.md");
        String model = page.blocks().get(0).text();
        assertThat(page.tables().get(0).rows()).isNotEmpty();
        for (List<String> slip : page.tables().get(0).rows()) {
            String right = Table.code(slip.get(0)).get(0);
            String wrong = String.join("", Table.code(slip.get(1)));
            assertThat(model).contains(right);
            Path file = Files.writeString(scratch.resolve("lift.ocp"), model.replace(right, wrong));
            Command run = Command.run("solve", file.toString(), "--quiet");
            assertThat(run.err() + run.out()).contains(Table.code(slip.get(2)));
        }
    }

    @Test
    void shownOutputMayBeRoundedAndCutButNotWrong() {
        String actual = "status  optimal\nobjective  1.4222226 on 20 intervals";
        assertThat(List.of("status optimal ...", "... objective 1.422 ...", "... 20\n  intervals"))
                .allMatch(shown -> Output.fits(shown, actual));
        assertThat(List.of(
                        "status optimal", "optimal ...", "... 1.424 ...", "... 21 intervals", "... 20 ... status ..."))
                .noneMatch(shown -> Output.fits(shown, actual));
    }
}
