package io.costate.cli.ampl;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.costate.spi.InputException;
import io.costate.spi.problem.Location;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What an answer needs of the first two lines of a .nl file.
 *
 * @param options the writer's own numbers, which it wants back
 * @param boundTolerance a number that follows them if the second is 3, and is wanted back too
 * @param rows how many of the problem's constraints are the file's; the rest are bounds
 */
record NlHeading(List<Long> options, Optional<Double> boundTolerance, int rows) {
    /** The AMPL solver library and JuMP refuse an answer with fewer options, so these fill it up. */
    private static final List<Long> USUAL_OPTIONS = List.of(1L, 1L, 0L);

    private static final long HAS_BOUND_TOLERANCE = 3;

    static NlHeading of(Path file) throws IOException {
        try (BufferedReader in = Files.newBufferedReader(file, ISO_8859_1)) {
            List<String> lines = in.lines()
                    .map(line -> line.replaceFirst("(?s)#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .limit(2)
                    .toList();
            List<String> first = words(lines.get(0).replaceFirst("(?i)^[^gb]*[gb]", ""));
            int count = first.isEmpty() ? 0 : Integer.parseUnsignedInt(first.get(0));
            List<Long> options = Stream.concat(
                            first.stream().skip(1).toList().subList(0, count).stream()
                                    .map(Long::valueOf),
                            USUAL_OPTIONS.stream().skip(count))
                    .toList();
            boolean hasTolerance = count > 1 && options.get(1) == HAS_BOUND_TOLERANCE;
            return new NlHeading(
                    options,
                    hasTolerance ? Optional.of(Double.valueOf(first.get(1 + count))) : Optional.empty(),
                    Integer.parseInt(words(lines.get(1)).get(1)));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            throw new InputException(
                    new Location(file.toString(), 1, 2),
                    "expected a count and so many options, as in 'g3 1 1 0'; have the modeling tool write the file again");
        }
    }

    private static List<String> words(String line) {
        return Stream.of(line.split("\\s+", -1)).filter(word -> !word.isEmpty()).toList();
    }
}
