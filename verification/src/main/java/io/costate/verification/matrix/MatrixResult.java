package io.costate.verification.matrix;

import io.costate.spi.PluginKind;
import io.costate.spi.plugin.Plugin;
import io.costate.spi.plugin.Trait;
import io.costate.spi.problem.PublishedResult;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A whole run of the matrix.
 *
 * @param cells in an order that does not depend on the threads
 * @param published the source of each cell that is held to one
 * @param expected the names of the cells that are known not to converge
 * @param plugins what was found, by the name of its kind, checks included
 */
public record MatrixResult(
        List<CellResult> cells,
        Map<Cell, PublishedResult> published,
        Set<String> expected,
        Map<String, List<Plugin>> plugins,
        boolean quick,
        Duration elapsed) {
    public long count(CellStatus status) {
        return cells.stream().filter(result -> result.status() == status).count();
    }

    /** Tells whether a cell fails the run: it is wrong, it crashed, or it does not converge and that is new. */
    public boolean fails(CellResult result) {
        return switch (result.status()) {
            case WRONG, CRASHED -> true;
            case DID_NOT_CONVERGE -> !expected.contains(result.cell().name());
            default -> false;
        };
    }

    /** Tells whether some cell ran, and none fails. */
    public boolean passed() {
        return cells.stream().noneMatch(this::fails) && count(CellStatus.REFUSED) < cells.size();
    }

    /** Returns the share of the cells that ran under a globalization that is not local, and converged; or NaN. */
    public double globalizedShare() {
        Set<String> local = plugins.getOrDefault(PluginKind.GLOBALIZATION.id(), List.of()).stream()
                .filter(plugin -> plugin.provides().contains(Trait.LOCAL))
                .map(Plugin::id)
                .collect(Collectors.toSet());
        return cells.stream()
                .filter(result -> result.status() != CellStatus.REFUSED)
                .filter(result -> !local.contains(result.cell().component(PluginKind.GLOBALIZATION)))
                .mapToDouble(result -> result.status().converged() ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }
}
