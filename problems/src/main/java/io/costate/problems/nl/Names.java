package io.costate.problems.nl;

import io.costate.problems.internal.Limit;
import io.costate.problems.internal.Text;
import io.costate.spi.InputException;
import io.costate.spi.problem.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The names in the .col and .row files, one a line. Without them, they are AMPL's generic ones, which count from 1. */
final class Names {
    private final String stub;
    private final Header header;
    private final List<Path> files = new ArrayList<>();
    private final List<String> columns;

    /** The constraints, then the logical constraints, then the objectives. */
    private final List<String> rows;

    private Names(String stub, Header header, boolean mayOpenFiles) {
        this.stub = stub;
        this.header = header;
        columns = mayOpenFiles ? read(stub + ".col", header.variables, header.definedVariables) : List.of();
        rows = mayOpenFiles
                ? read(stub + ".row", header.constraints, header.logicalConstraints + header.objectives)
                : List.of();
    }

    static Names beside(String source, Header header, boolean mayOpenFiles) {
        return new Names(source.replaceFirst("(?i)\\.nl$", ""), header, mayOpenFiles);
    }

    /** Returns those of the two files that exist. */
    List<Path> files() {
        return files;
    }

    String problem() {
        return stub.substring(Math.max(stub.lastIndexOf('/'), stub.lastIndexOf('\\')) + 1);
    }

    String variable(int index) {
        return index >= 0 && index < columns.size() ? columns.get(index) : generic("_svar", index);
    }

    String constraint(int index) {
        return row(0, index, "_scon");
    }

    String logicalConstraint(int index) {
        return row(header.constraints, index, "_slogcon");
    }

    String objective(int index) {
        return row(header.constraints + header.logicalConstraints, index, "_sobj");
    }

    private String row(int first, int index, String kind) {
        return first + index < rows.size() ? rows.get(first + index) : generic(kind, index);
    }

    private static String generic(String kind, int index) {
        return kind + "[" + (index + 1) + "]";
    }

    /** A file that does not fit, and that the header does not announce, is left over from another model. */
    private List<String> read(String name, int needed, int optional) {
        List<String> names = lines(name);
        if (names.size() >= needed && names.size() - needed <= optional) {
            return names;
        }
        if (header.announcesNames && !names.isEmpty()) {
            throw new InputException(
                    new Location(name, 0, 0),
                    "it has " + names.size() + " names, but " + stub + ".nl needs " + needed
                            + "; write both again, or delete this file");
        }
        return List.of();
    }

    private List<String> lines(String name) {
        Location place = new Location(name, 0, 0);
        try {
            Path file = Path.of(name);
            if (!Files.isRegularFile(file)) {
                return List.of();
            }
            files.add(file);
            Limit.FILE_BYTES.check(Files.size(file), place);
            return Text.parse(
                    name,
                    Files.readAllBytes(file),
                    text -> text.lines()
                            .map(String::strip)
                            .filter(line -> !line.isEmpty())
                            .toList());
        } catch (InvalidPathException e) {
            // The source is no file, so nothing lies beside it.
            return List.of();
        } catch (IOException e) {
            throw new InputException(place, "cannot be read; check its permissions, or delete it");
        }
    }
}
