package io.costate.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A visit to a page in headless Chromium.
 *
 * @param answer what the test's script returned
 * @param console all that the page wrote there. A request is among it, since the page's policy refuses every one.
 */
record Browser(JsonNode answer, List<String> console) {
    private static final String SCRIPT = """
            <script>
            (() => {
              const all = (selector) => [...document.querySelectorAll(selector)];
              const one = (selector) => document.querySelector(selector);
              const texts = (selector) => all(selector).map((node) => node.textContent);
              const answer = (() => { %s })();
              document.documentElement.dataset.answer = encodeURIComponent(JSON.stringify(answer));
            })();
            </script>
            """;

    /** Opens a page, and expects a silent console. */
    static JsonNode ask(Path page, String fragment, String script) throws IOException, InterruptedException {
        Browser visit = visit(page, fragment, script);
        assertThat(visit.console()).isEmpty();
        return visit.answer();
    }

    /** Opens a copy of a page from a file, with the body of a function appended as a script. */
    static Browser visit(Path page, String fragment, String script) throws IOException, InterruptedException {
        Optional<Path> chromium = chromium();
        assumeTrue(chromium.isPresent(), "chromium is not on the PATH, so the pages are not tested in a browser");
        Path folder = Files.createTempDirectory(page.getParent(), "visit");
        Path copy = Files.writeString(folder.resolve("page.html"), Files.readString(page) + SCRIPT.formatted(script));
        Process process = new ProcessBuilder(command(chromium.orElseThrow(), folder, copy.toUri() + fragment))
                .redirectOutput(folder.resolve("document").toFile())
                .redirectError(folder.resolve("log").toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("chromium ends").isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        String log = new String(Files.readAllBytes(folder.resolve("log")), UTF_8);
        Matcher answer =
                Pattern.compile("data-answer=\"([^\"]*)\"").matcher(Files.readString(folder.resolve("document")));
        assertThat(answer.find()).as(log).isTrue();
        return new Browser(
                new ObjectMapper().readTree(URLDecoder.decode(answer.group(1), UTF_8)),
                log.lines().filter(line -> line.contains(":CONSOLE")).toList());
    }

    private static List<String> command(Path chromium, Path folder, String address) {
        List<String> command = new ArrayList<>(List.of(
                chromium.toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--user-data-dir=" + folder.resolve("profile"),
                "--window-size=1280,900",
                "--enable-logging=stderr",
                "--dump-dom"));
        // Chromium does not start as root with its sandbox.
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        command.add(address);
        return command;
    }

    private static Optional<Path> chromium() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .findFirst();
    }
}
