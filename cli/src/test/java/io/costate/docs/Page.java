package io.costate.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A page of the manual: its fenced blocks, and the lines outside them. */
record Page(Path file, List<Block> blocks, List<String> prose) {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    private static final Pattern FENCE = Pattern.compile("\\s*(```+|~~~+)(.*)");

    /** A {@code text} block with no prose between it and the block above is that one's {@code output}. */
    record Block(String place, String language, String text, String output) {}

    /** Returns the README, all under docs, and the READMEs of the examples. */
    static List<Page> all() {
        return Stream.of(Stream.of(ROOT.resolve("README.md")), files("docs", ".md"), files("examples", "README.md"))
                .flatMap(files -> files)
                .map(Page::read)
                .toList();
    }

    static Page named(String name) {
        return read(ROOT.resolve("docs").resolve(name));
    }

    static Page read(Path file) {
        List<String> lines = text(file).lines().toList();
        List<Block> blocks = new ArrayList<>();
        List<String> prose = new ArrayList<>();
        boolean followsBlock = false;
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++);
            Matcher fence = FENCE.matcher(line);
            if (!fence.matches()) {
                prose.add(line);
                followsBlock &= line.isBlank();
                continue;
            }
            String place = ROOT.relativize(file) + ":" + next;
            List<String> body = lines.stream()
                    .skip(next)
                    .takeWhile(inner -> !inner.strip().equals(fence.group(1)))
                    .toList();
            next += body.size() + 1;
            if (next > lines.size()) {
                throw new AssertionError(place + ": the fence is never closed");
            }
            String text = String.join("\n", body) + "\n";
            if (followsBlock && fence.group(2).equals("text")) {
                Block source = blocks.remove(blocks.size() - 1);
                blocks.add(new Block(source.place(), source.language(), source.text(), source.output() + text));
            } else {
                blocks.add(new Block(place, fence.group(2), text, ""));
            }
            followsBlock = true;
        }
        return new Page(file, blocks, prose);
    }

    List<Table> tables() {
        return Table.in(prose);
    }

    /** Returns the files below a folder of the repository whose names end so, without what a build made. */
    static Stream<Path> files(String folder, String ending) {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files
                    .filter(file -> Files.isRegularFile(file) && file.toString().endsWith(ending))
                    .filter(file -> !ROOT.relativize(file).toString().matches("(.*[/\\\\])?target[/\\\\].*"))
                    .sorted()
                    .toList()
                    .stream();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String text(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the first group of each match. */
    static List<String> found(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    @Override
    public String toString() {
        return ROOT.relativize(file).toString();
    }
}
