package io.costate.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.costate.docs.Page.Block;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Compiles and runs the Java of the manual. A block is a class, or statements that may use the fields of {@link Given}. It
 * sees the packages that Costate exports to everyone, and no others.
 */
final class JavaExamples {
    private static final String CLASS = "(?m)^(?:public |final |abstract )*(?:class|record|interface) (\\w+)";
    private static final String IMPORT = "(?m)^(import .*;)$";
    private static final List<String> EXPORTED = Stream.of("spi", "problems", "verification", "reports")
            .map(module -> Page.text(Page.ROOT.resolve(module + "/src/main/java/module-info.java")))
            .flatMap(descriptor -> Page.found("exports ([\\w.]+);", descriptor).stream())
            .toList();
    private static final String IMPORTS = Stream.concat(
                    Stream.of("java.io", "java.nio.file", "java.time", "java.util", "java.util.stream"),
                    Stream.concat(
                            EXPORTED.stream(),
                            Stream.of("static io.costate.problems.Condition", "static io.costate.problems.Functions")))
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining());

    private final Path folder;
    private final Map<Block, Path> sources = new HashMap<>();
    private String errors = "";

    JavaExamples(Path folder) {
        this.folder = folder;
    }

    /** Compiles all blocks at once, with a package for each page. Faulty ones are left out, so that the others can run. */
    void compile(List<Page> pages) throws IOException {
        for (Page page : pages) {
            for (Block block : page.blocks()) {
                if (block.language().equals("java")) {
                    write(block, "page" + pages.indexOf(page));
                }
            }
        }
        List<Path> sound = new ArrayList<>(sources.values());
        do {
            errors += javac(folder.resolve("classes"), sound);
        } while (sound.removeIf(file -> errors.contains(file.toString())) && !sound.isEmpty());
    }

    private void write(Block block, String packageName) throws IOException {
        String body = block.text().replaceAll(IMPORT, "");
        String imports = String.join("", Page.found(IMPORT, block.text()));
        List<String> classes = Page.found(CLASS, body);
        String name = classes.isEmpty() ? "Line" + block.place().replaceFirst(".*:", "") : classes.get(0);
        if (classes.isEmpty()) {
            body = "public class %s extends %s { public void run() throws Exception { %s } }"
                    .formatted(name, Given.class.getName(), Given.adapted(body));
        }
        boolean isWholeFile = !classes.isEmpty() && !imports.isEmpty();
        Path file = Files.createDirectories(folder.resolve(packageName)).resolve(name + ".java");
        Files.writeString(file, "package " + packageName + ";" + (isWholeFile ? "" : IMPORTS) + imports + body);
        sources.put(block, file);
    }

    /** Runs statements, or a class that has a main method, and returns what they print. */
    String run(Block block, Path readersFolder) throws Exception {
        Path file = sources.get(block);
        assertThat(errors.lines().filter(line -> line.contains(file.toString())))
                .as(errors)
                .isEmpty();
        assertThat(Page.found("(io\\.costate[a-z.]*)\\.[A-Z*]", block.text())).isSubsetOf(EXPORTED);
        String name = file.getParent().getFileName() + "."
                + file.getFileName().toString().replace(".java", "");
        try (URLClassLoader loader = loader(folder.resolve("classes"))) {
            Class<?> type = loader.loadClass(name);
            if (Given.class.isAssignableFrom(type)) {
                Given statements = (Given) type.getConstructor().newInstance();
                return printedBy(() -> statements.runIn(readersFolder));
            }
            return block.text().contains(" void main(") ? main(type, List.of()) : "";
        }
    }

    /** Returns a folder with the JAR of examples/plugin. */
    Path examplePlugin() throws IOException {
        Path target = folder.resolve("plugin-target");
        if (Files.notExists(target)) {
            Path jar = Files.createDirectories(target).resolve("example-plugin.jar");
            Path resources = Page.ROOT.resolve("examples/plugin/src/main/resources");
            assertThat(tool("jar", List.of("cf", jar, "-C", project("plugin"), ".", "-C", resources, ".")))
                    .isEmpty();
        }
        return target;
    }

    String runExampleHost(List<String> arguments) throws Exception {
        try (URLClassLoader loader = loader(project("host"))) {
            return main(loader.loadClass("com.example.host.Main"), arguments);
        }
    }

    private Path project(String name) {
        Path classes = folder.resolve(name);
        if (Files.notExists(classes)) {
            List<Path> files = Page.files("examples/" + name + "/src/main/java", ".java")
                    .filter(file -> !file.endsWith("module-info.java"))
                    .toList();
            assertThat(javac(classes, files)).isEmpty();
        }
        return classes;
    }

    private static String javac(Path classes, List<Path> files) {
        List<Object> arguments = new ArrayList<>(List.of("-proc:none", "-nowarn", "-encoding", "UTF-8", "-d", classes));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path")));
        arguments.addAll(files);
        return tool("javac", arguments);
    }

    /** Returns what a tool of the JDK says if it fails, and else nothing. */
    private static String tool(String name, List<?> arguments) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(said, true, UTF_8);
        String[] words = arguments.stream().map(Object::toString).toArray(String[]::new);
        return ToolProvider.findFirst(name).orElseThrow().run(stream, stream, words) == 0 ? "" : said.toString(UTF_8);
    }

    private static URLClassLoader loader(Path classes) throws IOException {
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, Given.class.getClassLoader());
    }

    private static String main(Class<?> type, List<String> arguments) throws Exception {
        Object words = arguments.toArray(String[]::new);
        return printedBy(() -> type.getMethod("main", String[].class).invoke(null, words));
    }

    private static String printedBy(Callable<?> code) throws Exception {
        PrintStream original = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, UTF_8));
        try {
            code.call();
        } finally {
            System.setOut(original);
        }
        return printed.toString(UTF_8);
    }
}
