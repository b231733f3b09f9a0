package io.costate.problems.ocp;

import io.costate.problems.csv.CsvReader;
import io.costate.problems.draft.ModelDraft;
import io.costate.problems.internal.Limit;
import io.costate.problems.ocp.Statement.Horizon;
import io.costate.problems.ocp.Statement.Reading;
import io.costate.spi.expr.Series;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Reads a model's series from the CSV files that it names. Each file is read once. */
final class SeriesFiles {
    private final ModelDraft model;
    private final boolean mayOpen;
    private final Map<String, Columns> files = new HashMap<>();
    private long bytes;
    private long cells;
    private long values;

    SeriesFiles(ModelDraft model, boolean mayOpen) {
        this.model = model;
        this.mayOpen = mayOpen;
    }

    /** Declares one series of a statement. {@code column} is the one that the statement names for it, if any. */
    Series read(Reading reading, Horizon horizon, Token name, String fullName, @Nullable Token column) {
        Columns file = files.computeIfAbsent(reading.file().text(), key -> open(reading.file()));
        values += file.table().rows();
        Limit.SERIES_VALUES.check(values, name.place());
        Token over = reading.over();
        OptionalInt time = over == null ? file.time(horizon, reading.file()) : OptionalInt.of(file.named(over));
        int index = column == null ? file.valuesOf(name, fullName, time) : file.named(column);
        Series series = time.isPresent()
                ? model.series(fullName, file.rising(time.getAsInt()), file.numbers(index), name.place())
                : model.series(fullName, file.stages(index), name.place());
        return reading.holds() ? model.hold(series) : series;
    }

    private Columns open(Token name) {
        if (!mayOpen) {
            throw name.error("a model that is given as text cannot read " + name.describe()
                    + "; give the model as a file, or state the values by a formula");
        }
        try {
            // A model that was written on Windows works elsewhere too.
            Path file =
                    Path.of(name.place().source()).resolveSibling(name.text().replace('\\', '/'));
            if (!Files.isRegularFile(file)) {
                throw name.error("there is no file " + file + "; a series' file is found from the model's folder");
            }
            model.dependsOn(file);
            bytes += Files.size(file);
            Limit.FILE_BYTES.check(bytes, name.place());
            try (InputStream in = Files.newInputStream(file)) {
                byte[] content = in.readNBytes((int) Files.size(file));
                Columns columns = new Columns(new CsvReader().read(file.toString(), content), name);
                cells += (long) columns.table().rows()
                        * columns.table().columns().size();
                Limit.CELLS.check(cells, name.place());
                return columns;
            }
        } catch (InvalidPathException e) {
            throw name.error(name.describe() + " cannot be the name of a file: " + e.getReason());
        } catch (AccessDeniedException e) {
            throw name.error("no permission to read " + name.describe());
        } catch (IOException e) {
            throw name.error(name.describe() + " cannot be read: " + e.getMessage());
        }
    }
}
