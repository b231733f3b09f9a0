package io.costate.docs;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LinksTest {
    private record Link(Path file, String anchor) {}

    @Test
    void everyLinkAndAnchorResolves() {
        List<String> broken = new ArrayList<>();
        for (Page page : Page.all()) {
            links(page).stream()
                    .filter(link -> !resolves(link))
                    .forEach(link -> broken.add(page + " -> " + Page.ROOT.relativize(link.file()) + link.anchor()));
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void everyPageIsReachedFromTheReadme() {
        List<Path> reached = new ArrayList<>(List.of(Page.ROOT.resolve("README.md")));
        for (int i = 0; i < reached.size(); i++) {
            for (Link link : links(Page.read(reached.get(i)))) {
                Path file = Files.isDirectory(link.file()) ? link.file().resolve("README.md") : link.file();
                if (file.toString().endsWith(".md") && Files.exists(file) && !reached.contains(file)) {
                    reached.add(file);
                }
            }
        }
        assertThat(Page.all())
                .filteredOn(page -> !reached.contains(page.file()))
                .isEmpty();
    }

    /** Finds names such as {@code Solver} and {@code Solver.solve} in the prose. Examples are compiled instead. */
    @Test
    void everyJavaNameIsInTheSources() {
        Map<String, String> sources = Page.files("", ".java")
                .collect(toMap(file -> file.getFileName().toString(), Page::text, String::concat));
        String all = String.join("", sources.values());
        List<String> unknown = new ArrayList<>();
        for (Page page : Page.all()) {
            for (String code : Table.code(String.join("\n", page.prose()))) {
                for (String name : Page.found("^([A-Z][a-z]\\w+(?:\\.\\w+)?)(?:$|\\()", code)) {
                    String[] parts = name.split("\\.");
                    boolean exists = parts.length == 1
                            ? all.contains(name)
                                    || page.blocks().stream()
                                            .anyMatch(block -> block.text().contains(name))
                            : sources.getOrDefault(parts[0] + ".java", "").contains(" " + parts[1]);
                    if (!exists) {
                        unknown.add(page + ": " + name);
                    }
                }
            }
        }
        assertThat(unknown).isEmpty();
    }

    private static List<Link> links(Page page) {
        String prose = String.join("\n", page.prose()).replaceAll("`[^`]*`", "");
        return Page.found("\\]\\(([^)]*)\\)", prose).stream()
                .filter(target -> !target.matches("[a-z]+:.*"))
                .map(target -> {
                    String name = target.replaceFirst("#.*", "");
                    Path file = name.isEmpty() ? page.file() : page.file().resolveSibling(name);
                    return new Link(file.normalize(), target.substring(name.length()));
                })
                .toList();
    }

    private static boolean resolves(Link link) {
        return Files.exists(link.file())
                && (link.anchor().isEmpty() || anchors(Page.read(link.file())).contains(link.anchor()));
    }

    /** GitHub's rule: lower case, no punctuation but hyphens and underscores, and a hyphen for each space. */
    private static List<String> anchors(Page page) {
        return Page.found("(?m)^#+ (.*)", String.join("\n", page.prose())).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}_ -]", ""))
                .map(words -> "#" + words.replace(' ', '-'))
                .toList();
    }
}
